"""Substances, receptors and legal levels: data files and their loaders."""

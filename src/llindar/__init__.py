"""Environmental risk to human health."""

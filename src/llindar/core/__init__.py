"""What every layer shares: messages, problems, provenance and the result."""

"""A result as files: the HTML report, results.json and the CSV tables."""

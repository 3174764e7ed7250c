"""Takes in what a running sheet reports."""

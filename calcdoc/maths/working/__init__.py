"""A line or a comparison as formula, substitution and result."""

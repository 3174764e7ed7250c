"""Reads printed mathematics back, and holds it to its result."""

"""Matrices, and what NumPy does with units."""

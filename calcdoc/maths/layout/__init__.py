"""Lays an expression out as marks."""

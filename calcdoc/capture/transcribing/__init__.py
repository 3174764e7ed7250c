"""Turns what was recorded into a transcript."""

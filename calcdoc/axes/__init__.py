"""Series, and the axes that name their values."""

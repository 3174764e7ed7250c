"""Which rows each row rests on, found by following names through the source."""

"""Random streams, and the weathers that are drawn from them for a belief."""

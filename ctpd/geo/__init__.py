"""Systems of coordinates, what is connected on a network, and where places are on it."""

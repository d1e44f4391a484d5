"""The compiled graph, and the searches on it."""

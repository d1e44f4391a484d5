"""The compiled parts of the exact solver."""

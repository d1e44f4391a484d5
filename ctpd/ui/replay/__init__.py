"""Stepping through a stored run."""

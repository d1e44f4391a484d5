"""A module for each format, whose `dumps` gives an instance as text."""

"""A module for each format, whose `read` makes a draft of a file's text."""

"""The trio tasks that make up a run, and their messages."""

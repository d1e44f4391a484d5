"""The commands. Each imports what it needs when called, so that --help is quick."""

FAILED, BAD_INPUT, INTERRUPTED = 1, 2, 130  # exit statuses

"""Pages for a browser, each one file. Their scripts, styles and markup are in `assets/`."""

"""Networks and instances as users hold them: how they are loaded, generated and changed."""

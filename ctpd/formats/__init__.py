"""Instance files and generators."""

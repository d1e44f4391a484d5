"""Text, numbers, names and syntax, as several formats have them."""

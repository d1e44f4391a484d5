"""Statistics and checks over stored runs."""

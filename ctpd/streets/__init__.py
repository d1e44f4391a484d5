"""What a map of streets means to a traveller."""

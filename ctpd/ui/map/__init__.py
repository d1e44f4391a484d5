"""Drawing a map: where its locations go, what is shown of a trip, and the terminal's picture."""

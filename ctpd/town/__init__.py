"""Who in a whole town can reach help: its origins, its weathers, every trip, and the figures."""

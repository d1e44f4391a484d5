"""A real traveller's trip: its history, the reports that it takes, and the routes that it gives."""

"""What may block a draft's roads: their own chances, zones, and the scenarios of hazards."""

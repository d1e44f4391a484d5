"""What may block roads: rules, zones and floods, each a function from a network to a network."""

"""Child processes and the pool that plans in them."""

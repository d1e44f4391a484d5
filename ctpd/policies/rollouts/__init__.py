"""What the policies' simulated trips share: knowledge, optimistic routes and the trip's loop."""

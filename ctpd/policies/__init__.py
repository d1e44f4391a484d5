"""The policies, each a cost estimate for a belief's successors."""

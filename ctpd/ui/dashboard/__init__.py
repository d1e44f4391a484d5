"""The live view of a store's queue."""

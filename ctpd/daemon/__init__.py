"""Claiming stored work under leases and seeing it through."""

"""Compiled sampling, shortest paths and rollouts: arrays in, arrays out."""

"""Instances, weathers, beliefs and decisions as plain values, with no I/O."""

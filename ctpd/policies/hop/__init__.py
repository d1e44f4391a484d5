"""Hindsight optimization, or averaging over clairvoyance.

C_HOP(b) is the mean distance to the goal over sampled good weathers. See "Hindsight Optimization"
in Eyerich, Keller and Helmert (AAAI 2010).
"""

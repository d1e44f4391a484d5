"""The exact solver: AO* over the belief states of a deterministic POMDP.

It finds the optimal cost function C* of Eyerich, Keller and Helmert (AAAI 2010), or bounds on it.
"""

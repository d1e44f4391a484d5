"""Optimistic rollout: policy rollout with the optimistic policy as its base.

C_ORO(b) is the mean cost of the optimistic policy's trips in sampled good weathers. See
"Optimistic Rollout" in Eyerich, Keller and Helmert (AAAI 2010).
"""

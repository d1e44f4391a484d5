"""Scout: policy rollout over a base policy with learnt tolls, and a race among the successors.

It is ctpd's own, and docs/scout.md is its account. It belongs to the family of policy rollout
algorithms that Eyerich, Keller and Helmert (AAAI 2010) describe under "Optimistic Rollout".
"""

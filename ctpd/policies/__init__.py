"""The policies. Each is a cost function for a belief's successors, and the lowest is chosen.

"The paper" is Patrick Eyerich, Thomas Keller and Malte Helmert, High-Quality Policies for the
Canadian Traveler's Problem, AAAI 2010.
"""

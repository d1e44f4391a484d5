"""Monte Carlo tree search (MCTS) by UCT, blind (UCTB) and optimistic (UCTO).

See "UCT" in Eyerich, Keller and Helmert (AAAI 2010), who apply the algorithm of Kocsis and
Szepesvári (2006). `search.py` has the four phases: selection, expansion, simulation and backup.
"""

"""A trip as a Gymnasium environment, and an agent as a policy. It needs the extra `gym`.

env = gymnasium.make("ctpd.gym:ctpd/Trip-v0", instance=instance)
"""

from ctpd.errors import needing

with needing("gymnasium", "ctpd.gym"):
    import gymnasium

from ctpd.gym.environment import TripEnv, as_policy

__all__ = ["TripEnv", "as_policy"]

gymnasium.register("ctpd/Trip-v0", entry_point="ctpd.gym:TripEnv")

"""Keys of the counter-based random streams. All chance in an experiment comes from these."""

import hashlib

from ctpd.model.instance import Instance
from ctpd.model.network import Network

# Raise this when a key, or the way that kernels draw from one, changes.
STREAM_VERSION = 2


def weather_key(seed: int, network: Network, run_index: int) -> int:
    """Return the key of a run's draws for the roads.

    Of the network only the layout counts, so other trips, costs and chances meet the same draws.
    """
    return _key("weather", seed, network.layout_hash, run_index)


def scenario_key(seed: int, network: Network) -> int:
    """Return the key of the sequence that spreads scenarios over all runs on a layout."""
    return _key("scenario", seed, network.layout_hash)


def town_key(seed: int, network: Network, *purpose: str) -> int:
    """Return the key of an analysis's weathers, or of others that it draws for some purpose."""
    return _key("town", seed, network.layout_hash, *purpose)


def rollout_key(seed: int, instance: Instance, policy: str, run_index: int, step: int) -> int:
    """Return the key of the rollouts behind one decision."""
    return _key("rollout", seed, instance.shape_hash, policy, run_index, step)


def preparation_key(instance: Instance, stage: int) -> int:
    """Return the key of a stage of preparation. With no seed, one serves every experiment."""
    return _key("preparation", instance.shape_hash, stage)


def instance_key(instance: Instance) -> int:
    """Return the key for sampling facts about an instance, such as its chance of good weather."""
    return _key("survey", instance.shape_hash)


def _key(*parts: int | str) -> int:
    text = "/".join(map(str, parts))
    return int.from_bytes(hashlib.blake2b(text.encode(), digest_size=8).digest(), "little")

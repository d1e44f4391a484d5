"""Keys of the counter-based random streams. All chance in an experiment comes from these."""

import hashlib

from ctpd.model.instance import Instance

# Raise this when a key, or the way that kernels draw from one, changes.
STREAM_VERSION = 2


def weather_key(seed: int, instance: Instance, run_index: int) -> int:
    """Free of the policy, so that all policies meet the same weathers."""
    return _key("weather", seed, instance.shape_hash, run_index)


def rollout_key(seed: int, instance: Instance, policy: str, run_index: int, step: int) -> int:
    return _key("rollout", seed, instance.shape_hash, policy, run_index, step)


def preparation_key(instance: Instance, stage: int) -> int:
    """Free of the seed, so that one preparation serves every experiment."""
    return _key("preparation", instance.shape_hash, stage)


def instance_key(instance: Instance) -> int:
    """For facts about an instance itself, such as its chance of good weather."""
    return _key("survey", instance.shape_hash)


def _key(*parts: int | str) -> int:
    text = "/".join(map(str, parts))
    return int.from_bytes(hashlib.blake2b(text.encode(), digest_size=8).digest(), "little")

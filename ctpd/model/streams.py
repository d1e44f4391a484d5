"""Keys of the counter-based random streams. All chance in an experiment comes from these."""

import hashlib

from ctpd.model.instance import Instance

# Raise this when a key, or the way that kernels draw from one, changes.
STREAM_VERSION = 1


def weather_key(seed: int, instance: Instance, run_index: int) -> int:
    """Free of the policy, so that all policies meet the same weathers."""
    return _key("weather", seed, instance.content_hash, run_index)


def rollout_key(seed: int, instance: Instance, policy: str, run_index: int, step: int) -> int:
    return _key("rollout", seed, instance.content_hash, policy, run_index, step)


def survey_key(instance: Instance) -> int:
    """For facts about an instance itself, such as its chance of good weather."""
    return _key("survey", instance.content_hash)


def _key(*parts: int | str) -> int:
    text = "/".join(map(str, parts))
    return int.from_bytes(hashlib.blake2b(text.encode(), digest_size=8).digest(), "little")

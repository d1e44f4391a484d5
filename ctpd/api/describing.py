"""Facts about an instance."""

from __future__ import annotations

from dataclasses import asdict
from typing import Any

from ctpd.analysis.facts import facts_about
from ctpd.api.loading import Source, as_instance
from ctpd.ui.notebook import progress_line


def describe(instance: Source) -> dict[str, Any]:
    """Describes an instance, as `ctpd info` does.

    Args:
        instance: An instance, or a map's path.

    Returns:
        The dictionary of `info --json`, with `p_good`, `optimistic_cost` and `clairvoyant_cost`.
    """
    loaded = as_instance(instance)
    with progress_line() as line:
        line.show("sampling weathers")
        return asdict(facts_about(loaded))

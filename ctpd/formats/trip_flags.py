"""The trip that the options ask for, on a map that has been read."""

from ctpd.errors import InputError
from ctpd.formats.options import ReadOptions
from ctpd.formats.settled import SettledMap
from ctpd.model.instance import Instance
from ctpd.trips.making import make_trip


def trip_on(
    settled: SettledMap,
    options: ReadOptions,
    *,
    needs_ends: bool = True,
    needs_chances: bool = True,
) -> Instance:
    """Make the trip that the options ask for. What is missing and not needed gets a note."""
    instance = make_trip(
        settled.network,
        options.trip,
        settled.trip,
        source=settled.source,
        decimal=options.decimal,
        needs_ends=needs_ends,
    )
    if not settled.has_probabilities:
        ways = "--block-prob, --block-by, --block-per-km, --hazards or --scenario"
        if needs_chances:
            raise InputError(f"{settled.source}: it does not say what may be blocked; add {ways}")
        settled.note(f"no road may be blocked until you add {ways}")
    elif needs_chances and instance.network.roads and not any(settled.network.blockage.marginals):
        settled.note("no road may be blocked, so there is nothing to plan for")
    return instance

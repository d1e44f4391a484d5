"""Making up instances."""

from dataclasses import replace

from ctpd.api.arguments import whole_number
from ctpd.api.loading import map_of, parse_options, trip_on
from ctpd.errors import InputError, unknown_word
from ctpd.io import generators
from ctpd.model.instance import Instance

_KINDS = ("delaunay", "grid", "figure1")


def generate(
    kind: str = "delaunay",
    *,
    locations: int | None = None,
    width: int | None = None,
    height: int | None = None,
    block_prob: float | None = None,
    goal: str | int | list[str] | list[int] | None = None,
    give_up_cost: float | str | None = None,
    seed: int = 0,
    name: str | None = None,
) -> Instance:
    """Makes an instance, as `ctpd generate` does.

    Args:
        kind: "delaunay" (the paper's recipe), "grid", or "figure1" (the paper's example).
        locations: A Delaunay map's size; by default 20.
        width: A grid's columns; by default 5.
        height: A grid's rows; by default its width.
        block_prob: One chance of being blocked for all roads; by default random for each.
        goal: Where the trip ends, or a list of which any one will do.
        give_up_cost: Lets a trip end anywhere, at this cost on top of its travel.
        seed: Fixes the map.
        name: Its name in reports; by default its kind and size.

    Returns:
        The instance, whose locations are named from "1" up.
    """
    if kind not in _KINDS:
        raise InputError(unknown_word("kind of map", str(kind), _KINDS))
    for flag, value, owner in (
        ("locations", locations, "delaunay"),
        ("width", width, "grid"),
        ("height", height, "grid"),
    ):
        if value is not None and kind != owner:
            raise InputError(f"--{flag} goes with `generate {owner}`, not with {kind}")
    options = parse_options(
        {"block_prob": block_prob, "goal": goal or None, "give_up_cost": give_up_cost}
    )
    if (seed := _whole("seed", seed, 0)) < 0:
        raise InputError(f"seed must be from 0 up, not {seed}")
    if kind == "delaunay":
        made = generators.delaunay(_whole("locations", locations, 20), seed)
    elif kind == "grid":
        width = _whole("width", width, 5)
        made = generators.grid(width, _whole("height", height, width), seed)
    else:
        made = generators.figure1()
    made = made if name is None else replace(made, name=str(name))
    if options == parse_options({}) and name is None:
        return made
    return trip_on(map_of(made, options), options)


def _whole(name: str, value: int | None, default: int) -> int:
    return default if value is None else whole_number(value, f"{name} must be a whole number")

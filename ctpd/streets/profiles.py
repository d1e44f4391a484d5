"""Who may go where, by OpenStreetMap's tags on ways and nodes, and by GMNS's allowed uses.

Extracts, layers and tables all ask here. The rules are those of OpenStreetMap's wiki, and where it
is silent those of OSRM's car profile.
"""

import re
from collections.abc import Mapping, Set
from dataclasses import dataclass, replace
from functools import cached_property

Tags = Mapping[str, str]

MOTORWAYS = {"motorway", "motorway_link"}
_STREETS = {"trunk", "primary", "secondary", "tertiary", "unclassified", "residential", "road"}
_STREETS |= {"trunk_link", "primary_link", "secondary_link", "tertiary_link"}
_STREETS |= {"service", "living_street", "ford"}
_FOOTWAYS = {"footway", "pedestrian", "corridor", "elevator", "platform", "bridleway"}
_BUSWAYS = {"busway", "bus_guideway"}
_NO_WAYS = {"proposed", "planned", "construction", "abandoned", "disused", "razed", "no"}
_NO_WAYS |= {"raceway", "escape", "emergency_bay", "services", "rest_area", "via_ferrata"}
_NO_WAYS |= {"bus_stop", "crossing", "traffic_island"}
HIGHWAYS = MOTORWAYS | _STREETS | _FOOTWAYS | _BUSWAYS | _NO_WAYS
HIGHWAYS |= {"track", "path", "cycleway", "steps"}
FERRIES = ("ferry", "shuttle_train")  # as values of `route`

_CLOSED, _FOR_ACCESS, _OPEN = range(3)  # a traveller's right to a way or a node
_SIGNED = {"yes", "designated", "permissive", "official"}
_FOR_VISITORS = {"destination", "customers"}
_ACCESS_ONLY = _FOR_VISITORS | {"private", "permit", "delivery", "residents"}
_FOR_EMERGENCIES = {"emergency", "emergency_vehicle"}
_FOR_OTHERS = {"no", "agricultural", "forestry", "military", "restricted", "use_sidepath"}
_FOR_OTHERS |= {"psv", "bus", "taxi", "share_taxi", "minibus"}

_OPEN_TO_CARS = {"no", "entrance", "arch", "sally_port", "cattle_grid", "height_restrictor"}
_OPEN_TO_CARS |= {"gate", "lift_gate", "toll_booth", "border_control"}
_WALLS = {"yes", "wall", "fence", "hedge", "retaining_wall", "city_wall"}
_STILES = {"stile", "turnstile", "full-height_turnstile", "kissing_gate"}

_ONE_WAY = {"yes": 1, "true": 1, "1": 1, "-1": -1, "reverse": -1}
_CYCLEWAYS = ("cycleway", "cycleway:left", "cycleway:right", "cycleway:both")
_CAR_SIZE = {"maxheight": 2.0, "maxwidth": 1.9, "maxweight": 2.0}  # metres and tonnes
_SIZE = re.compile(r"(\d{1,3}(?:\.\d+)?) ?(?:m|t|(')(?: ?(\d{1,2})\")?)?")

# The keys of a way that these rules read, up to any colon.
KEYS_OF_ACCESS = {"access", "vehicle", "motor_vehicle", "motorcar", "emergency", "bicycle", "foot"}
KEYS_OF_ACCESS |= {"oneway", "junction", "cycleway", "area", "motorroad", "service", "route"}
KEYS_OF_ACCESS |= {"ferry", "construction", "impassable", "disused", "abandoned", "status"}
KEYS_OF_ACCESS |= {"smoothness", *_CAR_SIZE}


@dataclass(frozen=True)
class Profile:
    """The ways and barriers that one kind of traveller may pass."""

    name: str  # as --network has it
    modes: tuple[str, ...]  # the keys of access that apply, the most specific first
    highways: Set[str]
    if_signed: Set[str]  # the classes that one of its own keys must open
    barred_by: Set[str]  # the values of access that close a way to it
    uses: Set[str]  # what GMNS's `allowed_uses` may call it
    access_only: Set[str] = frozenset(_ACCESS_ONLY)  # those that make it no short cut
    stopped_by: Set[str] = frozenset()  # barriers. A car is stopped by all but a few
    speed: float | None = None  # in km/h, if it is its own and not the road's

    @property
    def is_car(self) -> bool:
        return "motorcar" in self.modes

    def may_use(self, tags: Tags) -> bool:
        """Tell whether the traveller may use a way in at least one direction."""
        return any(self.directions(tags))

    def directions(self, tags: Tags) -> tuple[bool, bool]:
        """Tell whether a way may be travelled as it is drawn, and whether against that."""
        if not (self._is_of_its_class(tags) and self._is_passable(tags)):
            return False, False
        forward, backward = self._rights(tags)
        # A road is for access only as a whole, so a lesser right in one direction is given up.
        best = max(forward, backward, _FOR_ACCESS)
        return forward == best, backward == best

    def is_for_access_only(self, tags: Tags) -> bool:
        """Tell whether a way serves the traveller only to reach or leave a place on it."""
        return max(self._rights(tags)) == _FOR_ACCESS

    def is_gate_for_access_only(self, tags: Tags) -> bool:
        """Tell whether a node lets the traveller pass only to reach or leave a place behind it."""
        return self._right_at(tags) == _FOR_ACCESS

    def may_pass(self, tags: Tags) -> bool:
        """Tell whether the traveller gets past a node with those tags."""
        return self._right_at(tags) != _CLOSED

    def is_allowed_use(self, allowed_uses: str) -> bool:
        """Tell whether GMNS's `allowed_uses` let the traveller in. Unknown words bar nobody."""
        words = set(re.findall(r"[a-z_]+", allowed_uses.lower()))
        return not words.isdisjoint({*self.uses, "all"}) or words.isdisjoint(_KNOWN_USES)

    def _right_at(self, tags: Tags) -> int:
        """Return the traveller's right to pass a node."""
        barrier = tag(tags, "barrier")
        if self.is_car and _is_too_tight(tags):
            return _CLOSED
        if tag(tags, "highway") == "crossing" and barrier in ("", "kerb"):
            return _OPEN  # its keys of access are for those who cross the road
        if tag(tags, "locked") == "yes":
            tags = {"access": "emergency", **tags}
        if stated := self._access(tags, [*self.modes, "access"]):
            return self._right_by(stated)
        is_low_kerb = barrier == "kerb" and tag(tags, "kerb") in ("lowered", "flush", "rolled")
        if self.is_car:
            return _OPEN if not barrier or barrier in _OPEN_TO_CARS or is_low_kerb else _CLOSED
        return _CLOSED if barrier in self.stopped_by else _OPEN

    def _rights(self, tags: Tags) -> tuple[int, int]:
        """Return the traveller's rights to a way as it is drawn, and against that."""
        one_way = self._one_way(tags)
        forward = self._right_along(tags, "forward") if one_way in (1, 0) else _CLOSED
        return forward, self._right_along(tags, "backward") if one_way in (-1, 0) else _CLOSED

    def _right_along(self, tags: Tags, direction: str) -> int:
        if stated := self._access(tags, self._access_keys[direction]):
            return self._right_by(stated)
        is_kept_free = self.is_car and "emergency" in self.barred_by
        return _CLOSED if is_kept_free and tag(tags, "service") == "emergency_access" else _OPEN

    def _right_by(self, values: set[str]) -> int:
        """Return the best of the rights that those values of access give."""
        if values <= self.barred_by:
            return _CLOSED
        return _FOR_ACCESS if values <= {*self.barred_by, *self.access_only} else _OPEN

    def _is_of_its_class(self, tags: Tags) -> bool:
        highway, own = highway_of(tags), self._access(tags, self.modes)
        is_signed = bool(own & (_SIGNED | _FOR_VISITORS))
        if is_ferry(tags):
            # A ferry that names only walkers or cyclists takes no cars.
            is_small = tag(tags, "foot", "bicycle") or tag(tags, "ferry") in {*_FOOTWAYS, "path"}
            return bool(own or not (self.is_car and is_small))
        if tag(tags, "area") == "yes" and self.is_car:  # the others follow a square's edge
            return False
        if tag(tags, "motorroad") == "yes" and not (self.is_car or is_signed):
            return False
        if highway == "track":
            is_signed |= tag(tags, "access") in _SIGNED
        return highway in self.highways or (is_signed and highway in self.if_signed)

    def _is_passable(self, tags: Tags) -> bool:
        """Tell whether a way is built, in use, and physically fit for the traveller."""
        if tag(tags, "construction") not in ("", "no", "minor", "widening"):
            return False
        if "yes" in (tag(tags, key) for key in ("impassable", "disused", "abandoned")):
            return False
        if tag(tags, "status") == "impassable" or (self.is_car and _is_too_tight(tags)):
            return False
        return "foot" in self.modes or tag(tags, "smoothness") != "impassable"

    def _one_way(self, tags: Tags) -> int | None:
        """Return 1 or -1 for the one way that a way runs, 0 for both, and None if it changes."""
        stated = tag(tags, *self._one_way_keys)
        if not stated:
            is_contraflow = (tag(tags, key).startswith("opposite") for key in _CYCLEWAYS)
            if "foot" in self.modes or ("bicycle" in self.modes and any(is_contraflow)):
                return 0
            stated = tag(tags, "oneway")
        if stated == "reversible":
            return None
        if stated:
            return _ONE_WAY.get(stated, 0)
        is_round = tag(tags, "junction") in ("roundabout", "circular")
        return int(is_round or highway_of(tags) == "motorway")

    def _access(self, tags: Tags, keys: list[str] | tuple[str, ...]) -> set[str]:
        """Return the values of the first of those keys of access that the tags have."""
        for key in keys:
            value = tag(tags, key) if key in tags else ""
            # `emergency` also marks hydrants and telephones.
            if value and (key != "emergency" or value in {*_SIGNED, "no"}):
                return {each.strip() for each in value.split(";")}
        return set()

    @cached_property
    def _access_keys(self) -> dict[str, list[str]]:
        return {
            way: [key for mode in (*self.modes, "access") for key in (f"{mode}:{way}", mode)]
            for way in ("forward", "backward")
        }

    @cached_property
    def _one_way_keys(self) -> list[str]:
        return [f"oneway:{mode}" for mode in self.modes]


class _Anyone(Profile):
    """The traveller of --network all, whom only a car's one-way roads bind."""

    def directions(self, tags: Tags) -> tuple[bool, bool]:
        one_way = self._one_way(tags)
        return one_way != -1, one_way != 1

    def may_pass(self, tags: Tags) -> bool:
        return True

    def is_allowed_use(self, allowed_uses: str) -> bool:
        return True


_BARRED = _FOR_OTHERS | _FOR_EMERGENCIES
DRIVE = Profile(
    "drive",
    modes=("motorcar", "motor_vehicle", "vehicle"),
    highways=MOTORWAYS | _STREETS,
    if_signed=_BUSWAYS | {"track", "path", "pedestrian", "footway", "cycleway"},
    barred_by=_BARRED,
    uses={"auto", "car", "sov", "drive", "vehicle", "motor_vehicle", "motorcar"},
)
_EMERGENCY = replace(
    DRIVE,
    name="emergency",
    modes=("emergency", *DRIVE.modes),
    barred_by=_FOR_OTHERS,
    access_only=set(),
    uses={*DRIVE.uses, "emergency", "hov", "truck"},
)
_BIKE = Profile(
    "bike",
    modes=("bicycle", "vehicle"),
    highways=_STREETS | {"track", "path", "cycleway"},
    if_signed=_FOOTWAYS | _BUSWAYS | {"steps"},
    barred_by=_BARRED,
    uses={"bike", "bicycle", "cycle"},
    stopped_by=_WALLS | _STILES,
    speed=15,
)
_WALK = Profile(
    "walk",
    modes=("foot",),
    highways=_STREETS | _FOOTWAYS | {"track", "path", "steps"},
    if_signed=_BUSWAYS | {"cycleway"},
    barred_by=_BARRED,
    uses={"walk", "foot", "ped", "pedestrian"},
    stopped_by=_WALLS,
    speed=5,
)
ANYONE = _Anyone("all", DRIVE.modes, HIGHWAYS, set(), set(), set(), set())
PROFILES = {each.name: each for each in (DRIVE, _EMERGENCY, _BIKE, _WALK, ANYONE)}
_KNOWN_USES = {"none", "bus", "transit", "rail"}.union(*(each.uses for each in PROFILES.values()))


def tag(tags: Tags, *keys: str) -> str:
    """Return the value of the first of those keys that has one, in lower case."""
    for key in keys:
        if key in tags and (value := tags[key].strip().lower()):
            return value
    return ""


def highway_of(tags: Tags) -> str:
    """Return a way's class: the first, if it lists several."""
    return tag(tags, "highway").partition(";")[0]


def is_ferry(tags: Tags) -> bool:
    """Tell whether a way is the course of a ferry or a car train, and no road."""
    return tag(tags, "route") in FERRIES and not tag(tags, "highway")


def _is_too_tight(tags: Tags) -> bool:
    """Tell whether a limit of height, width or weight keeps even a car out."""
    for key, needed in _CAR_SIZE.items():
        if key in tags and (size := _SIZE.fullmatch(tag(tags, key))):
            number, in_feet, inches = size.groups()
            limit = 0.3048 * (float(number) + int(inches or 0) / 12) if in_feet else float(number)
            if 0 < limit < needed:
                return True
    return False

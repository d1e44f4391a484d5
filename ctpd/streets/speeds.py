"""How fast a way is travelled, by OpenStreetMap's tags: its limit, a country's, or its class."""

import re

from ctpd.streets.profiles import Profile, Tags, highway_of, is_ferry, tag

_MILE = 1.609344
# In km/h, where a way has no limit. These are our assumptions, for traffic in towns.
CLASS_SPEEDS = {
    **{"motorway": 100, "trunk": 80, "primary": 60, "secondary": 50, "tertiary": 40},
    **{"motorway_link": 60, "trunk_link": 50, "primary_link": 40, "secondary_link": 40},
    **{"tertiary_link": 30, "unclassified": 40, "residential": 30, "road": 30},
    **{"service": 20, "track": 15, "living_street": 10},
}
_CRAWL = 10  # on any other class that is open to a car, and on a ferry that states no duration

# The limit of a kind of road, and the countries that have another.
_USUAL_LIMITS = {"urban": 50, "rural": 90, "trunk": 110, "motorway": 130, "living_street": 20}
_USUAL_LIMITS |= {"expressway": 120, "bicycle_road": 30, "walk": 5}
_OTHER_LIMITS = {
    "urban": {30: "be-bru", 40: "ar ph", 60: "by ru uz za"},
    "rural": {70: "be-bru be-vlg se", 80: "ca-on ch dk fi fr nl no ph rs", 100: "at de uz za"},
    "trunk": {90: "es", 100: "at ch nl pt ro"},
    "motorway": {110: "by no ru se", 120: "be ch es fi pt tr za", 140: "bg pl"},
    "living_street": {7: "at de", 15: "nl"},
}
_LIMITS_OF_COUNTRIES = {
    f"{country}:{kind}": limit
    for kind, limits in _OTHER_LIMITS.items()
    for limit, countries in limits.items()
    for country in countries.split()
}
_BRITISH_MPH = {"nsl_restricted": 30, "urban": 30, "nsl_single": 60, "rural": 60}
_BRITISH_MPH |= {"nsl_dual": 70, "motorway": 70}
_CODE = re.compile(r"([a-z]{2}(?:-[a-z]{1,3})?):(?:zone:?)?(\w+)")
_NUMBER = re.compile(r"(\d{1,3}(?:\.\d+)?) ?(mph|knots|km/h|kmh|kph)?")
_KMH_PER_UNIT = {"mph": _MILE, "knots": 1.852}
_KEYS_OF_CODES = ("maxspeed:type", "source:maxspeed", "zone:maxspeed", "zone:traffic")
KEYS_OF_SPEED = {"duration", *(key.partition(":")[0] for key in _KEYS_OF_CODES)}  # up to any colon

_CLOCK = re.compile(r"(?:(\d{1,3}):)?(\d{1,4})(?::(\d\d))?")  # minutes, or with hours before them
_ISO_DURATION = re.compile(r"pt(?:(\d{1,3})h)?(?:(\d{1,4})m)?(?:(\d{1,5})s)?")


def speed_of(tags: Tags, profile: Profile, direction: str, metres: float) -> tuple[float, bool]:
    """Return the km/h on a way of that length, and whether they are assumed for want of a tag."""
    if is_ferry(tags):
        seconds = _duration(tag(tags, "duration"))
        return (3.6 * metres / seconds, False) if seconds and metres else (_CRAWL, True)
    if profile.speed:
        return profile.speed, False
    stated = tag(tags, f"maxspeed:{direction}", "maxspeed", *_KEYS_OF_CODES)
    limits = [limit for each in re.split("[;|]", stated) if (limit := parse_limit(each))]
    return min(limits, default=CLASS_SPEEDS.get(highway_of(tags), _CRAWL)), not limits


def parse_limit(text: str) -> float | None:
    """Return the km/h of one value of `maxspeed`, such as 30 mph or FR:rural, if it sets any."""
    text = text.strip().lower()
    if number := _NUMBER.fullmatch(text):
        return float(number[1]) * _KMH_PER_UNIT.get(number[2], 1)
    code = _CODE.fullmatch(text)
    if code is None:
        return _USUAL_LIMITS["walk"] if text == "walk" else None
    country, kind = code.groups()
    is_number = kind.isascii() and kind.isdecimal() and len(kind) <= 3
    if country.startswith(("gb", "uk")):
        return _MILE * (int(kind) if is_number else _BRITISH_MPH.get(kind, 0)) or None
    if text == "de:motorway":  # it has no limit
        return None
    return int(kind) if is_number else _LIMITS_OF_COUNTRIES.get(text, _USUAL_LIMITS.get(kind))


def _duration(text: str) -> int:
    """Return the seconds of a `duration` such as 1:30, 90 or PT1H30M, or 0 if it is none."""
    match = _CLOCK.fullmatch(text) or _ISO_DURATION.fullmatch(text)
    hours, minutes, seconds = (int(each or 0) for each in match.groups()) if match else (0, 0, 0)
    return 3600 * hours + 60 * minutes + seconds

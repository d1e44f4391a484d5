"""Places as a traveller names them on the way."""

from ctpd.geo import locator
from ctpd.geo.places import roads_named as roads_named
from ctpd.geo.places import streets_named as streets_named
from ctpd.model.belief import Belief


def find_traveller(belief: Belief, words: str) -> int:
    instance = belief.instance
    return locator.find_traveller(instance.network, words, belief.location, instance.goals)


def find_goal(belief: Belief, words: str) -> int:
    return locator.find_goal(belief.instance.network, words, belief.location)

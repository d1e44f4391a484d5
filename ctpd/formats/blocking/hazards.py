"""The hazards that flags and keywords add to a map."""

from ctpd.formats.blocking.scenario_flags import unique_names
from ctpd.formats.draft import Draft
from ctpd.formats.options import ReadOptions
from ctpd.formats.stated_hazards import by_number, read_hazards
from ctpd.model.hazards import Hazard


def add_hazards(draft: Draft, options: ReadOptions) -> None:
    """Beside any that it has. Its roads must have their last numbers."""
    added: list[Hazard] = []
    if isinstance(options.hazards, list):
        added += read_hazards(draft.source, options.hazards, by_number(len(draft.roads)))
    if options.whole_zones or options.scenario is not None:
        from ctpd.formats.blocking import scenarios  # imports shapely and numpy, which are slow

        added += scenarios.whole_zones(draft, options) if options.whole_zones else ()
        if options.scenario is not None:
            added.append(scenarios.hazard_of_scenarios(draft, options))
    if draft.hazards and added:
        draft.note("its own hazards stay, and are independent of those that are added")
    names = unique_names((each.name for each in added), (each.name for each in draft.hazards))
    draft.hazards += tuple(map(Hazard, names, (each.scenarios for each in added)))
    draft.has_probabilities = True

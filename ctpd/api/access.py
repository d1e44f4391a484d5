"""Analysing who in a whole town can reach help, from Python."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict
from functools import cached_property, partial
from numbers import Integral
from typing import TYPE_CHECKING, Any

from ctpd.actors.blocking import run_blocking, write_to
from ctpd.analysis.access import stored_findings
from ctpd.analysis.report import build_report
from ctpd.api.arguments import Db, FileName, whole_number
from ctpd.api.evaluation import interruptible, serve_experiment
from ctpd.api.maps import find_map
from ctpd.api.settings import settings_for
from ctpd.api.sharing import Files
from ctpd.api.stores import opened
from ctpd.errors import InputError
from ctpd.io.notes import held_notes
from ctpd.io.options import take_options
from ctpd.io.text import as_path
from ctpd.maps.loading import TRIP_KEYWORDS, parse_options, require_chances
from ctpd.model.units import SECONDS, split_cost
from ctpd.store.address import Address
from ctpd.store.analyses import create_analysis
from ctpd.town.analysis import SATNAV, SCOUT, Analysis, Findings
from ctpd.town.figures import as_json
from ctpd.town.making import TownOptions, make_town
from ctpd.town.study import MOST_WEATHERS, Study
from ctpd.trips.making import check_cost, read_cost
from ctpd.ui.notebook import framed, progress_line
from ctpd.workers.pool import check_scheduler

if TYPE_CHECKING:
    from pandas import DataFrame

_DEMONSTRATION_LIMIT = "8min"
_WITHIN = "--within, the limit on a trip"
_TABLES = "origins", "areas", "scenarios", "goals", "roads"


class Access(Mapping[str, Any]):
    """What an analysis has found. As a mapping it is the dictionary of `ctpd access --json`.

    Attributes:
        analysis: Its number in the store.
        summary: The town's figures.
        origins, areas, scenarios, goals, roads: DataFrames, with a row for each.
    """

    analysis: int
    summary: dict[str, float | None]
    origins: DataFrame
    areas: DataFrame
    scenarios: DataFrame
    goals: DataFrame
    roads: DataFrame

    def __init__(self, findings: Findings, db: Db) -> None:
        from ctpd.api.tables import table_of_records

        self._findings, self._db = findings, db
        self.analysis, self.summary = findings.number, self["summary"]
        for name in _TABLES:
            setattr(self, name, table_of_records([*next(iter(self[name]), ())], self[name]))

    @cached_property
    def _json(self) -> dict[str, Any]:
        return as_json(self._findings)

    def __getitem__(self, key: str) -> Any:
        return self._json[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._json)

    def __len__(self) -> int:
        return len(self._json)

    def __repr__(self) -> str:
        from ctpd.ui.town import headline

        return f"<Access {self.analysis}: {' '.join(headline(self._findings))}>"

    def _repr_html_(self) -> str:
        from ctpd.ui.pages.town import town_page

        return framed(town_page(self._findings), f"Analysis {self.analysis}")

    def save(self, path: FileName) -> None:
        """Write or replace an .html page, layers as .gpkg or .geojson, or the origins as .csv."""
        Files.named(as_path(path), takes_csv=True).write_findings(self._findings)

    def trip(self, origin: str | int, weather: int | None = None) -> dict[str, Any]:
        """Make one origin's trip as ordinary runs, as `ctpd trip` does.

        Args:
            origin: Its id.
            weather: Its number in the analysis; by default the first in which the trip can arrive.

        Returns:
            The report of a new experiment, with a run for each policy that `ctpd.replay` shows.
        """
        from ctpd.analysis.access_trips import store_trip

        if weather is not None:
            weather = whole_number(weather, "a weather is given by its number")
        with opened(self._db) as database:
            experiment, _ = store_trip(database, self.analysis, str(origin), weather)
            return asdict(build_report(database, experiment))


def access(
    path: Any = None,
    origins: Any = None,
    *,
    weight: str | None = None,
    goal: Any = None,
    goals: Any = None,
    depots: Any = None,
    areas: Any = None,
    within: float | str | None = None,
    policy: str | Sequence[str] | None = None,
    weathers: int | None = None,
    seed: int | None = None,
    db: Db = None,
    workers: int | None = None,
    scheduler: str | None = None,
    queue: bool = False,
    **options: Any,
) -> Any:
    """Find who in a town can reach help, and how long it takes, as `ctpd access` does.

    Args:
        path: Any map that `load_network` takes; or the number of a stored analysis, which is
            then only read. With none, a demonstration.
        origins: Where people are: a layer, a table or a raster, a DataFrame, a list of places, or a
            mapping from places to weights. By default they are the junctions.
        weight: The field with each origin's people.
        goal, goals: Where help is, as for `load`.
        depots: In place of goals, the places from which crews set out.
        areas: Polygons of districts, or a field of the origins.
        within: The most that a trip may cost to be in time, such as "15min".
        policy: "omt", "scout", both, which is the default, or "none" for the clairvoyant alone.
        weathers: How many to simulate; by default until the totals are good to about 1%.
        seed, db, workers, scheduler: As for `evaluate`.
        queue: Whether to leave the work to a daemon, and return the analysis's number at once.
        **options: `origin_id`, `area_id`, and those of `load_network`, such as `scenario`.

    Returns:
        An `Access`, which has the figures as DataFrames.
    """
    settings = settings_for(seed=seed, db=db, workers=workers, scheduler=scheduler)
    check_scheduler(settings.scheduler)
    if isinstance(path, Integral):
        with opened(settings.db) as database:
            return Access(stored_findings(database, whole_number(path, "give a map")), settings.db)
    places = {"origins": origins, "goal": goal, "goals": goals, "depots": depots, "areas": areas}
    terms = {"weight": weight, "within": within, "policy": policy, "weathers": weathers}
    with progress_line() as line:
        line.show("reading the town")
        study = Study(define_analysis(path, options | places | terms, settings.seed, settings.db))
        create = partial(create_analysis, study=study)
        number = run_blocking(partial(write_to, Address.parse(settings.db), create, create=True))
        if queue:
            return number
        with interruptible(str(number)):
            run_blocking(partial(serve_experiment, line, number, settings))
    with opened(settings.db) as database:
        return Access(stored_findings(database, number, study), settings.db)


def define_analysis(source: Any, keywords: dict[str, Any], seed: int, db: Db) -> Analysis:
    """Check the keywords of `access`, and read the town. With no source it is the demonstration."""
    keywords = {key: value for key, value in keywords.items() if value is not None}
    within, weathers = keywords.pop("within", None), keywords.pop("weathers", None)
    policies = _policies(keywords.pop("policy", (SATNAV, SCOUT)))
    rule = f"--weathers must be a whole number from 1 to {MOST_WEATHERS:,}"
    if (
        weathers is not None
        and not 1 <= (weathers := whole_number(weathers, rule)) <= MOST_WEATHERS
    ):
        raise InputError(f"{rule}, not {weathers}")
    check_cost(_WITHIN, within)
    if source is None:
        from ctpd.town.demonstration import demonstration

        for name in keywords:
            raise InputError(
                f"--{name.replace('_', '-')} needs a map; with none, this is a demonstration"
            )
        town, within = demonstration(), _DEMONSTRATION_LIMIT if within is None else within
    else:
        own = take_options(TownOptions, keywords)
        for name in keywords.keys() & TRIP_KEYWORDS:
            raise InputError(f"an analysis has no {name}: everyone travels, and nobody gives up")
        options = parse_options(
            keywords, wants_time=within is not None and split_cost(within)[1] == SECONDS
        )
        with held_notes():
            loaded = find_map(source, options, db)
            require_chances(loaded, needed=False)
            read_cost(_WITHIN, within, loaded.network.unit)  # before the origins, which may be many
            town = make_town(loaded, own, options.reading.file.decimal)
    limit = read_cost(_WITHIN, within, town.instance.network.unit)
    return Analysis(town, policies, limit, weathers, seed)


def _policies(given: str | Sequence[str]) -> tuple[str, ...]:
    """Return the policies that are named, with commas or in a list."""
    listed = given if isinstance(given, list | tuple) else [given]
    names = [name.strip().lower() for each in listed for name in str(each).split(",")]
    if names == ["none"]:
        return ()
    for name in set(names) - {SATNAV, SCOUT}:
        raise InputError(
            f"a whole town travels by {SATNAV}, {SCOUT}, both or none, and not by {name!r:.40}."
            " `ctpd run` compares any policies on single trips"
        )
    return tuple(dict.fromkeys(names))

"""Analysing who in a whole town can reach help, from Python."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, replace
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
from ctpd.model.network import Network
from ctpd.model.network import protect as protect_roads
from ctpd.model.units import SECONDS, split_cost
from ctpd.store.address import Address
from ctpd.store.analyses import create_analysis
from ctpd.town.analysis import SATNAV, SCOUT, Analysis, Findings, Protection, Sensing
from ctpd.town.figures import as_json
from ctpd.town.making import TownOptions, make_town
from ctpd.town.remedies import check_protection, protection, sensing
from ctpd.town.sensors import MOST_SENSORS
from ctpd.town.study import MOST_WEATHERS, Study
from ctpd.trips.changing import road_numbers
from ctpd.trips.making import check_cost, read_cost
from ctpd.ui.notebook import framed, progress_line
from ctpd.workers.pool import check_scheduler

if TYPE_CHECKING:
    from pandas import DataFrame

_DEMONSTRATION_LIMIT = "8min"
_WITHIN = "--within, the limit on a trip"
_TABLES = "origins", "areas", "scenarios", "goals", "roads", "steps", "sensors"


class Access(Mapping[str, Any]):
    """What an analysis has found. As a mapping it is the dictionary of `ctpd access --json`.

    Attributes:
        analysis: Its number in the store.
        summary: The town's figures.
        origins, areas, scenarios, goals, roads: DataFrames, with a row for each.
        steps, sensors: Likewise, for what `protect` or `sensors` has chosen.
    """

    analysis: int
    summary: dict[str, float | None]
    origins: DataFrame
    areas: DataFrame
    scenarios: DataFrame
    goals: DataFrame
    roads: DataFrame
    steps: DataFrame
    sensors: DataFrame

    def __init__(self, findings: Findings, db: Db) -> None:
        from ctpd.api.tables import table_of_records

        self._findings, self._db = findings, db
        self.analysis, self.summary = findings.number, self["summary"]
        for name in _TABLES:
            rows = self.get(name, [])
            setattr(self, name, table_of_records([*next(iter(rows), ())], rows))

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
        """Write or replace an .html page, layers as .gpkg or .geojson, or a table as .csv."""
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
    protected: Any = None,
    sensors: Any = None,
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
        protected: The numbers of roads that nothing blocks, such as `protect` chooses.
        sensors: The numbers of roads whose state the policies know before they set out.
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
    terms |= {"protected": protected, "sensors": sensors}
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


def protect(
    path: Any = None,
    origins: Any = None,
    *,
    roads: int | None = None,
    length: float | str | None = None,
    budget: float | None = None,
    price_field: str | None = None,
    require: str | Sequence[str] = (),
    rule_out: str | Sequence[str] = (),
    **options: Any,
) -> Any:
    """Choose the roads to raise or clear first, as `ctpd protect` does.

    Args:
        path, origins, **options: As for `access`. By default only the clairvoyant travels.
        roads: How many roads may be protected.
        length: Or else their length, in metres or such as "2km".
        budget, price_field: Or else their price, and the field that has each road's.
        require, rule_out: Conditions such as "highway=primary", for roads that must or must not be.

    Returns:
        An `Access` for the town as it is, whose `steps` are the order of work.
    """
    remedy = protection(roads, length, budget, price_field, require, rule_out)
    return access(path, origins, remedy=remedy, **options)


def sensors(path: Any = None, origins: Any = None, *, count: int = 3, **options: Any) -> Any:
    """Choose the roads whose state it would help the most to know, as `ctpd sensors` does.

    Args:
        path, origins, **options: As for `access`.
        count: How many.

    Returns:
        An `Access` for the town as it is, whose `sensors` are in order.
    """
    return access(path, origins, remedy=sensing(count), **options)


def define_analysis(source: Any, keywords: dict[str, Any], seed: int, db: Db) -> Analysis:
    """Check the keywords of `access`, and read the town. With no source it is the demonstration."""
    keywords = {key: value for key, value in keywords.items() if value is not None}
    within, weathers = keywords.pop("within", None), keywords.pop("weathers", None)
    remedy, known = keywords.pop("remedy", None), keywords.pop("sensors", ())
    usual = "none" if isinstance(remedy, Protection) else (SATNAV, SCOUT)
    policies = _policies(keywords.pop("policy", usual))
    if not policies and isinstance(remedy, Sensing):
        raise InputError("sensors need a policy, as the clairvoyant knows every closure already")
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
        own, protected = take_options(TownOptions, keywords), keywords.pop("protected", None)
        for name in keywords.keys() & TRIP_KEYWORDS:
            raise InputError(f"an analysis has no {name}: everyone travels, and nobody gives up")
        options = parse_options(
            keywords, wants_time=within is not None and split_cost(within)[1] == SECONDS
        )
        with held_notes():
            loaded = find_map(source, options, db)
            require_chances(loaded, needed=False)
            if protected is not None:
                roads = _roads(loaded.network, protected, "--protected")
                loaded = loaded._replace(network=protect_roads(loaded.network, roads))
            read_cost(_WITHIN, within, loaded.network.unit)  # before the origins, which may be many
            town = make_town(loaded, own, options.reading.file.decimal)
        if isinstance(remedy, Protection):
            remedy = replace(remedy, decimal=options.reading.file.decimal)
    limit = read_cost(_WITHIN, within, town.instance.network.unit)
    known = _roads(town.instance.whole_network, known, "--sensors")
    if len(known) > MOST_SENSORS:
        raise InputError(f"--sensors takes at most {MOST_SENSORS} roads, not {len(known):,}")
    if isinstance(remedy, Protection):
        check_protection(town.instance.whole_network, remedy)
    return Analysis(town, policies, limit, weathers, seed, tuple(known), remedy)


def _roads(network: Network, given: Any, flag: str) -> list[int]:
    """Return the roads whose numbers are given in a list, or in text with commas or spaces."""
    if isinstance(given, str):
        words = given.replace(",", " ").split()
        given = [int(word) if word.isdecimal() and len(word) < 20 else word for word in words]
    try:
        return road_numbers(network, given)
    except InputError as error:
        raise InputError(f"{flag}: {error}") from None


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

"""The review of an analysis's sums, and the rows of results that its views show."""

from collections.abc import Iterator, Mapping
from typing import Any

from ctpd.store.analyses import ResultRows, Review, StoredSums
from ctpd.store.schema import origin_results, remedy_steps, summaries, usage
from ctpd.town.figures import as_json, findings_of
from ctpd.town.study import Study

RESULT_TABLES = origin_results, summaries, usage, remedy_steps


def review_of(study: Study, stored: StoredSums) -> Review:
    """Return the batches of an analysis's next round, or its results if it needs no more."""
    batches = study.next_round(stored.sums)
    return Review(batches, {} if batches else result_rows(study, stored))


def result_rows(study: Study, stored: StoredSums) -> ResultRows:
    """Return the figures of the analysis's JSON as rows, with one for each traveller."""
    report = as_json(findings_of(0, "done", study, *stored))

    def by_traveller(row: Mapping[str, Any], keys: str) -> Iterator[tuple[Any, ...]]:
        for at, name in enumerate(report["travellers"]):
            yield at, *(row.get(key.format(name)) for key in keys.split())

    trips = "cost_dry cost_{} cost_{}_ci95 within_dry within_{} within_{}_ci95"
    of_origin = f"p_flooded p_reachable p_reachable_ci95 {trips}"
    people = "weight disconnected off_road flooded cut_off cut_off_ci95"
    of_many = f"area hazard scenario chance {people} {trips}"
    scopes = [("town", report["summary"])]
    scopes += [(scope, row) for scope in ("scenario", "area") for row in report[f"{scope}s"]]
    used = [("road", row["road"], row["name"], row) for row in report["roads"]]
    used += [("goal", at, row["goal"], row) for at, row in enumerate(report["goals"])]
    steps = [
        (step, road, row["name"], row.get("metres"), row.get("spent"), row[key], row[f"{key}_ci95"])
        for kind, key in (("steps", "gain"), ("sensors", "saving"))
        for step, row in enumerate(report.get(kind, ()), 1)
        for road in row.get("roads") or [row["road"]]
    ]
    return {
        remedy_steps.name: steps,
        origin_results.name: [
            (at, *own)
            for at, row in enumerate(report["origins"])
            for own in by_traveller(row, of_origin)
        ],
        summaries.name: [
            (at, traveller, scope, *own)
            for at, (scope, row) in enumerate(scopes)
            for traveller, *own in by_traveller(row, of_many)
        ],
        usage.name: [
            (at, traveller, *what, *own)
            for at, (*what, row) in enumerate(used)
            for traveller, *own in by_traveller(row, "people_dry people_{}")
        ],
    }

"""The command that repeats the paper's experiments."""

import io
import logging
import re
from dataclasses import asdict, astuple, fields, replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from ctpd.cli import options as o
from ctpd.cli.common import busy, failing_unless, print_json, store_of
from ctpd.cli.running import checked, run_in_foreground, starting
from ctpd.errors import InputError, unknown_word

if TYPE_CHECKING:
    from ctpd.api.settings import Settings
    from ctpd.model.experiment import Experiment
    from ctpd.paper.comparing import Row
    from ctpd.paper.studies import Study
    from ctpd.store.database import Database

_log = logging.getLogger(__name__)


def reproduce(
    name: Annotated[
        str, Argument(metavar="NAME", help="table1, table2, figure1, figure2 or scaling.")
    ],
    *,
    graphs: Annotated[
        Path | None,
        Option(metavar="DIR", help="The paper's 30 graphs. [default: generate others like them]"),
    ] = None,
    full: Annotated[bool, Option("--full", help="The paper's size, which can take days.")] = False,
    runs: Annotated[
        int | None, Option(metavar="N", help="Runs for each instance and policy.")
    ] = None,
    locations: Annotated[
        str | None, Option(metavar="N,M", help="The sizes of map, for table1 and scaling.")
    ] = None,
    policy: Annotated[
        list[str] | None, Option(metavar="P,Q", help="Compare these with omt instead.")
    ] = None,
    seed: Annotated[
        int | None, Option(metavar="S", help="Fixes all weathers and rollouts. [default: 0]")
    ] = None,
    output: Annotated[
        Path, Option(metavar="DIR", help="The folder for NAME.csv and NAME.png.")
    ] = Path("reproduction"),
    work: o.WorkFlags,
    store: o.StoreFlags,
    as_json: o.Json = False,
) -> None:
    """Repeat one of the paper's experiments, and compare.

    The same command again goes on with the stored experiment, or shows it if it is done.
    """
    with starting(store, {"runs": runs, "seed": seed} | work) as settings:
        from ctpd.paper.comparing import compare, cost_functions
        from ctpd.paper.studies import BASELINE, STUDIES, Size
        from ctpd.store.results import fetch_progress

        if name not in STUDIES:
            raise InputError(unknown_word("experiment", name, STUDIES))
        study = STUDIES[name](Size(full, graphs, _sizes(locations)))
        labels = [each.strip() for each in ",".join(policy or study.policies).split(",")]
        labels = [BASELINE, *(label for label in labels if label != BASELINE)]
        study = replace(study, runs=runs or study.runs, policies=labels)
        experiment = _define(study, settings)
        _make_folder(output)
        with store_of(settings, create=True) as database:
            experiment_id = _run(database, experiment, settings)
            rows = compare(database, experiment_id, study)
            progress = fetch_progress(database, experiment_id)
    costs = None
    if name == "figure1":
        with busy("Working out the cost functions"):
            costs = cost_functions(study.instances[0], settings.seed)
    files = [str(path) for path in _write_files(name, study, rows, output)]
    with failing_unless(progress.done == progress.total):
        if as_json:
            head = {"name": name, "experiment": experiment_id, "status": progress.status}
            head |= {"original_graphs": study.has_original_graphs, "cost_functions": costs}
            print_json(head | {"files": files, "rows": [asdict(row) for row in rows]})
        else:
            from ctpd.ui.reproduction import render_reproduction
            from ctpd.ui.text import make_console, plain

            make_console().print(render_reproduction(study, experiment_id, rows, costs))
            print(plain(f"Wrote {' and '.join(files)}."))
        if progress.done < progress.total:
            _log.warning(
                "only %d of %d runs are done: see ctpd report", progress.done, progress.total
            )


def _sizes(text: str | None) -> tuple[int, ...] | None:
    if text is not None and not re.fullmatch(r" *[0-9]{1,9} *(, *[0-9]{1,9} *)*", text):
        raise InputError(f"--locations takes whole numbers with commas between, not {text!r}")
    return None if text is None else tuple(sorted({int(size) for size in text.split(",")}))


def _define(study: "Study", settings: "Settings") -> "Experiment":
    """Define a study's experiment, with the paper's budget and not the settings file's."""
    from ctpd.policies.registry import parse_policies

    policies = tuple(parse_policies(study.policies, {})[0])
    if len({each.content_hash for each in study.instances}) < len(study.instances):
        raise InputError("two of the graphs are the same, so they are not the paper's")
    return checked(settings.experiment(study.instances, policies, runs=study.runs))


def _make_folder(path: Path) -> None:
    try:
        path.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{path}: cannot make that folder: {error.strerror}") from None


def _run(database: "Database", experiment: "Experiment", settings: "Settings") -> int:
    """Run the experiment, or go on with the same one in the store, and return its number."""
    from ctpd.paper.forecast import forecast_seconds
    from ctpd.store.experiments import create_experiment, find_experiment, reopen_experiment
    from ctpd.store.results import fetch_progress
    from ctpd.ui.text import count, duration

    experiment_id, share_left = find_experiment(database, experiment), 1.0
    if experiment_id:
        progress = fetch_progress(database, experiment_id)
        if not (share_left := 1 - progress.done / progress.total):
            return experiment_id
        _log.info("going on with experiment %d", experiment_id)
    with busy("Timing a few decisions"):
        seconds = share_left * forecast_seconds(experiment)
    workers = 1 if settings.scheduler else settings.workers
    where = "divided among the cluster's workers" if settings.scheduler else ""
    forecast = duration(max(1.0, seconds / workers))
    _log.info("this will take roughly %s %s", forecast, where or f"on {count(workers, 'worker')}")
    experiment_id = experiment_id or create_experiment(database, experiment)
    reopen_experiment(database, experiment_id)
    run_in_foreground(database, experiment_id, settings, again="run the same command again")
    return experiment_id


def _write_files(name: str, study: "Study", rows: list["Row"], folder: Path) -> list[Path]:
    """Write a study's table, and its plot if that can be drawn, and return their paths."""
    from ctpd.io.text import write_file
    from ctpd.ui.tables import write_csv

    write_csv([field.name for field in fields(rows[0])], map(astuple, rows), table := io.StringIO())
    write_file(csv := folder / f"{name}.csv", table.getvalue())
    try:
        from ctpd.ui.plots import plot_reproduction
    except InputError as error:
        _log.warning("%s, and run this again to draw the stored results", error)
        return [csv]
    plot_reproduction(name, study, rows, plot := folder / f"{name}.png")
    return [csv, plot]

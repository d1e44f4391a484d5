"""Arguments and flags that several commands share."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

Db = Annotated[
    str | None,
    Option(
        "--db",
        metavar="PATH|URL",
        help="The store: an SQLite file or a Postgres URL. [default: CTPD_DB, else ctpd.db]",
    ),
]
Config = Annotated[
    Path | None,
    Option("--config", metavar="FILE", help="The settings file. [default: ./ctpd.toml]"),
]
Json = Annotated[bool, Option("--json", help="Print one JSON value on standard output.")]

Experiment = Annotated[int, Argument(metavar="EXPERIMENT", help="An experiment's number.")]
Instances = Annotated[
    list[str] | None,
    Argument(
        metavar="[INSTANCE]...",
        help="Files (.graph or .json) or names of stored instances. With none, a demonstration.",
    ),
]
Start = Annotated[str | None, Option(metavar="NAME", help="Start from this location instead.")]
Goal = Annotated[str | None, Option(metavar="NAME", help="Go to this location instead.")]
BlockProb = Annotated[
    float | None, Option(metavar="P", help="Give every road this chance of being blocked.")
]

Policy = Annotated[
    list[str] | None,
    Option(
        metavar="P,Q",
        help="From omt, hop, oro, uctb and ucto; the first is the baseline. Parameters follow"
        " colons, as in ucto:rollouts=100:m=40. [default: omt,hop,oro,ucto]",
    ),
]
Runs = Annotated[
    int | None, Option(metavar="N", help="Runs for each instance and policy. [default: 100]")
]
Seed = Annotated[
    int | None, Option(metavar="S", help="Fixes all weathers and rollouts. [default: 0]")
]
Rollouts = Annotated[
    int | None,
    Option(metavar="N", help="Rollouts a decision. [default: 10000, unless there is a time limit]"),
]
TimeLimit = Annotated[float | None, Option(metavar="SECONDS", help="Planning time a decision.")]

Workers = Annotated[
    int | None, Option(metavar="W", help="Worker processes. [default: one for each core]")
]
Lease = Annotated[
    float | None,
    Option(
        metavar="SECONDS", help="How long others wait for this process if it dies. [default: 15]"
    ),
]

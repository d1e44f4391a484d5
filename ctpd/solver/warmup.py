"""Compiling the solver's kernels, which only those who use it wait for."""

from functools import cache
from pathlib import Path

from filelock import FileLock

from ctpd.jit.cache import writable_folder
from ctpd.model.belief import Belief
from ctpd.model.hazards import Hazard
from ctpd.model.instance import Instance
from ctpd.model.network import Network, Road
from ctpd.solver.kernels.transpositions import Memo, copy_entries
from ctpd.solver.reduction import find_relevant
from ctpd.solver.relaxation import regrets_of
from ctpd.solver.search import MEGABYTE, Search
from ctpd.solver.walk import Walk


def solver_marker(hazards: bool = False) -> Path:
    """A file that exists once the solver's kernels, with or without hazards, are in the cache."""
    return writable_folder() / ("solver_of_hazards-compiled" if hazards else "solver-compiled")


@cache
def load_solver_kernels(hazards: bool = False) -> None:
    """Of processes that start together, one compiles and the others wait for it."""
    network = Network.from_roads(
        ("a", "b"), [Road(0, 1, 1.0, 0.5)], hazards=(Hazard("calm", ()),) * hazards
    )
    belief = Belief.initial(Instance("a road", network, 0, (1,)))
    with FileLock(writable_folder() / "solver-lock"):
        search = Search(belief, find_relevant(belief), MEGABYTE)
        search.advance()
        Walk(search)
        regrets_of(belief, key=0)
        copy_entries(Memo.allocate(1).entries, Memo.allocate(1).entries)
        solver_marker(hazards).touch()

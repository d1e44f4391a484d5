"""Where planning is done: in child processes here, or on a Dask cluster."""

import os


def usable_cores() -> int:
    """Return the number of cores on which this process may run."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return cores or 1

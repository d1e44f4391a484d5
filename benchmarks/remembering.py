"""ctpd with workers that answer from memory any job that they have done before.

To a daemon that repeats an experiment, one of them is like a great many, so the daemon itself
becomes the limit even on two cores.
"""

from collections.abc import Mapping

from ctpd.cli.main import main
from ctpd.workers import local
from ctpd.workers.jobs import Answer, Job, JobRunner


class RememberingRunner(JobRunner):
    def __init__(self) -> None:
        super().__init__()
        self._answers: dict[int, Answer] = {}  # by the key of the decision's random stream

    def work(self, jobs: list[Job], new: Mapping[str, bytes], forget: bool) -> list[Answer]:
        fresh = [job for job in jobs if job.key not in self._answers]
        for job, answer in zip(fresh, super().work(fresh, new, forget), strict=True):
            self._answers[job.key] = answer
        return [self._answers[job.key] for job in jobs]


def run() -> None:
    local.JobRunner = RememberingRunner  # type: ignore[misc]
    main()

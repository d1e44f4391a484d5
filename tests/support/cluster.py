"""A real Dask scheduler and workers, each in its own process, on the loopback address."""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import psutil

from tests.support.program import wait_for

# Every Dask process serves HTTP, dashboard or not, and by default on all interfaces.
_LOOPBACK = "--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"
# Even when idle, Dask would look at itself a hundred times a second.
_UNWATCHED = {
    "DASK_DISTRIBUTED__WORKER__PROFILE__ENABLED": "False",
    "DASK_DISTRIBUTED__ADMIN__TICK__INTERVAL": "1s",
}
NO_CTPD = "raise ModuleNotFoundError(\"No module named 'ctpd'\")"


class Cluster:
    """Its scheduler has no ctpd, as none should need one."""

    def __enter__(self):
        self._folder, self._processes = tempfile.TemporaryDirectory(), []
        file = Path(self._folder.name, "scheduler.json")
        options = "--port", "0", "--scheduler-file", file
        self.scheduler = self._start("scheduler", *options, path=self.fake_ctpd(NO_CTPD))
        wait_for(lambda: file.exists() and file.read_text().endswith("}"))
        self.address = json.loads(file.read_text())["address"]
        return self

    def __exit__(self, *_):
        for process in self._processes:
            if process.poll() is None:
                process.kill()
            process.wait()
        self._folder.cleanup()

    def add_worker(self, threads=1, path=None, **environment):
        """`path` is a folder that its imports search first."""
        options = "--no-nanny", "--nthreads", str(threads), "--local-directory", self._folder.name
        return self._start("worker", self.address, *options, path=path, **environment)

    def fake_ctpd(self, source):
        """A folder with a package ctpd that consists of this source."""
        folder = Path(tempfile.mkdtemp(dir=self._folder.name))
        (folder / "ctpd.py").write_text(source)
        return folder

    def _start(self, role, *arguments, path, **environment):
        search_path = filter(None, (path and str(path), os.environ.get("PYTHONPATH")))
        environment["PYTHONPATH"] = os.pathsep.join(search_path)
        process = psutil.Popen(
            [sys.executable, "-P", "-m", f"distributed.cli.dask_{role}", *arguments, *_LOOPBACK],
            env=os.environ | _UNWATCHED | environment,
            stdin=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
        )
        self._processes.append(process)
        return process

"""The main process: Granian's, changed so that no connection and no signal is lost.

It overrides methods that Granian does not publish, so pyproject.toml holds its minor version.
"""

import os
import signal
import socket
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from multiprocessing import connection
from typing import Any

from granian.constants import HTTPModes, Interfaces
from granian.log import LogLevels
from granian.net import SocketHolder  # type: ignore[attr-defined]
from granian.server.mp import MPServer
from prometheus_client.multiprocess import mark_process_dead

from anchorcheck.api.settings import Settings, SettingsError
from anchorcheck.api.telemetry.logs import Log, standard_logging
from anchorcheck.api.telemetry.metrics import METRICS_FOLDER
from anchorcheck.api.work.machine import processes_that_fit
from anchorcheck.cli.server.worker import STOP_SIGNALS, worker_app

# The grace periods in deploy/ are longer than this.
DRAIN_SECONDS = 60
CONNECTIONS_PER_WORKER = 1024
BACKLOG = 1024
# For the server itself, the metrics, and whatever is opened on first use.
_OWN_FILES = 64
_FILES_PER_PROCESS = 4
_FEWEST_CONNECTIONS = 16


def connections_that_fit(processes: int, log: Log) -> int:
    """Raises the limit on open files where it may. Further callers then wait to be accepted."""
    if sys.platform == "win32":
        return CONNECTIONS_PER_WORKER
    import resource

    reserve = _OWN_FILES + _FILES_PER_PROCESS * processes
    wanted = CONNECTIONS_PER_WORKER + reserve
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    if 0 <= soft < wanted:
        with suppress(OSError, ValueError):
            resource.setrlimit(
                resource.RLIMIT_NOFILE, (wanted if hard < 0 else min(wanted, hard), hard)
            )
        soft, _ = resource.getrlimit(resource.RLIMIT_NOFILE)
    if not 0 <= soft < wanted:
        return CONNECTIONS_PER_WORKER
    advice = f"Allow {wanted} with `ulimit -n`"
    if soft - reserve < _FEWEST_CONNECTIONS:
        raise SettingsError(f"{soft} open files are too few to serve. {advice}.")
    log.warning(f"With {soft} open files, a worker takes {soft - reserve} connections. {advice}.")
    return soft - reserve


@contextmanager
def _stop_signals_held() -> Iterator[None]:
    """A worker that is started meanwhile inherits the mask, and gets its signal once it serves."""
    if sys.platform == "win32":
        yield
        return
    earlier = signal.pthread_sigmask(signal.SIG_BLOCK, STOP_SIGNALS)
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, earlier)


class _Wakeup(threading.Event):
    """Granian clears it before it replaces a worker, and would forget what has just happened."""

    def __init__(self, has_news: Callable[[], bool]) -> None:
        super().__init__()
        self._has_news = has_news

    def clear(self) -> None:
        super().clear()
        if self._has_news():
            self.set()


class Supervisor(MPServer):
    def __init__(self, settings: Settings, listener: socket.socket, workers: int, log: Log) -> None:
        address, port = listener.getsockname()[:2]
        processes = settings.job_processes or processes_that_fit(workers)
        super().__init__(
            "anchorcheck",
            interface=Interfaces.ASGI,
            address=address,
            port=port,
            workers=workers,
            # With one request to a connection, this also bounds the small bodies in memory.
            http=HTTPModes.http1,
            backlog=BACKLOG,
            backpressure=connections_that_fit(processes, log),
            websockets=False,
            respawn_failed_workers=True,
            workers_kill_timeout=DRAIN_SECONDS,
            log_level=LogLevels(settings.log_level),
            log_dictconfig=standard_logging(settings),
        )
        self._settings, self._listener, self._log = settings, listener, log
        self.main_loop_interrupt = _Wakeup(
            lambda: self.interrupt_signal or bool(self.interrupt_children)
        )

    def _init_shared_socket(self) -> None:
        """On Linux each of Granian's workers has its own, which takes its callers with it."""
        if sys.platform != "linux":
            self._listener.close()
            return super()._init_shared_socket()
        self._listener.set_inheritable(True)
        self._shd = SocketHolder(self._listener.fileno(), False, BACKLOG)  # type: ignore[call-arg, assignment]
        self._sso = self._listener

    def _spawn_worker(self, *arguments: Any, **named: Any) -> Any:
        worker: Any = super()._spawn_worker(*arguments, **named)
        worker.start = _stop_signals_held()(worker.start)
        # Granian's own answer races with the thread that reaps, and warns of a kill that was none.
        worker.is_alive = lambda: not connection.wait([worker.inner.sentinel], 0)
        return worker

    def _respawn_workers(self, workers: list[int], *arguments: Any, **named: Any) -> None:
        for index in workers:
            if not self.interrupt_signal:
                replaced = self.wrks[index].inner.pid
                super()._respawn_workers([index], *arguments, **named)
                if METRICS_FOLDER in os.environ:
                    mark_process_dead(replaced)  # type: ignore[no-untyped-call]

    def _reload(self, *_: Any) -> None:
        """New workers would be the same as the old, and stopping those closes connections."""
        self.reload_signal = False
        self.main_loop_interrupt.clear()
        self._log.warning("SIGHUP has no effect. Restart to change the settings or the catalogue.")

    def run(self) -> None:
        loader = partial(worker_app, self._settings, self.workers)
        self.serve(target_loader=loader, wrap_loader=False)

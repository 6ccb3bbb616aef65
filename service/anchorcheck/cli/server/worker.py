"""How a worker starts: from what the main process loaded, and deaf to signals until it serves."""

import asyncio
import gc
import multiprocessing
import os
import shutil
import signal
import sys
import threading
import time
from functools import partial

from granian import _signals
from granian._granian import WorkerSignal
from litestar.types import ASGIApp

from anchorcheck.api.app import create_app, new_queue
from anchorcheck.api.settings import Settings
from anchorcheck.api.telemetry.metrics import METRICS_FOLDER
from anchorcheck.cli.server.stalled import StalledReaders

STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM)
_SECONDS_TO_STOP = 30
# Granian's thread needs the GIL to hand over each request. With Python's 5 ms, a probe would
# wait too long behind a crowd of new callers.
_SWITCH_SECONDS = 0.001


def _stop_with_parent() -> None:
    """A worker that outlived a killed main process would hold the port for ever."""
    if parent := multiprocessing.parent_process():
        # A process that was forked later may hold the parent's end of the pipe open.
        while parent.is_alive() and os.getppid() == parent.pid:
            parent.join(1)
        if folder := os.environ.get(METRICS_FOLDER):
            shutil.rmtree(folder, ignore_errors=True)
        # A worker that is only just starting can miss the first.
        for _ in range(_SECONDS_TO_STOP):
            os.kill(os.getpid(), signal.SIGTERM)
            time.sleep(1)
        os._exit(1)


def _stop_on_first_signal(settings: Settings, loop: asyncio.AbstractEventLoop) -> WorkerSignal:
    """In place of Granian's own handlers, in which a repeated signal blocks the loop for ever."""
    stop, is_stopping = WorkerSignal(), False
    stalled = StalledReaders(settings.body_timeout_s) if sys.platform == "linux" else None

    def handle() -> None:
        nonlocal is_stopping
        if not is_stopping:
            is_stopping = True
            if stalled is not None:
                stalled.hurry()
            stop.set()

    for number in STOP_SIGNALS:
        loop.add_signal_handler(number, handle)
    return stop


def _begin() -> None:
    """In the loop's first turn, when the handlers are set."""
    if sys.platform != "win32":
        signal.pthread_sigmask(signal.SIG_UNBLOCK, STOP_SIGNALS)
    threading.Thread(target=_stop_with_parent, daemon=True).start()


def worker_app(settings: Settings, workers: int) -> ASGIApp:
    app = create_app(settings, new_queue(settings, workers, forks=sys.platform == "linux"))
    if sys.platform != "win32":
        _signals.set_loop_signals = partial(_stop_on_first_signal, settings)
    asyncio.get_event_loop().call_soon(_begin)
    # What start-up made lives for ever; without this, the collector would walk it again and again.
    gc.freeze()
    sys.setswitchinterval(_SWITCH_SECONDS)
    return app

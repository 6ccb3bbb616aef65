"""One timer for all requests that have the same time to do something."""

import asyncio
from collections.abc import Callable
from time import monotonic


class Deadlines:
    """A timer for each request would cost a tenth of its way through the framework."""

    def __init__(self, seconds: float) -> None:
        self._seconds = seconds
        # In the order in which they were set, which is that in which they fall due.
        self._due: dict[Callable[[], object], float] = {}
        self._is_watching = False

    def set(self, when_late: Callable[[], object]) -> None:
        self._due[when_late] = monotonic() + self._seconds
        if not self._is_watching:
            self._watch()

    def lift(self, when_late: Callable[[], object]) -> None:
        self._due.pop(when_late, None)

    def _watch(self) -> None:
        self._is_watching = False
        for when_late, due in list(self._due.items()):
            if (left := due - monotonic()) > 0:
                asyncio.get_running_loop().call_later(left, self._watch)
                self._is_watching = True
                return
            del self._due[when_late]
            when_late()

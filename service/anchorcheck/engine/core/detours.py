"""Sends the calls of some functions through others, but only for as long as somebody needs that.

A wrapper that always stood in between would take longer than most formulas do. So the function
itself gets other code meanwhile, which reaches its callers however they imported it.
"""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from types import CodeType, FunctionType
from typing import Any


def _detoured(*arguments: object, _detour: Callable[..., object]) -> object:
    # It runs with the globals of another module, so it can use none.
    return _detour(*arguments)


class Detours:
    """While one thread has them open, the calls of all threads take them."""

    def __init__(self) -> None:
        self._own_code: dict[Callable[..., Any], CodeType] = {}
        self._lock = threading.Lock()
        self._users = 0

    def add(self, function: Callable[..., Any], detour: Callable[..., object]) -> None:
        """`detour` gets a copy of the plain function, and then the arguments."""
        if function.__closure__ or function.__defaults__ or function.__kwdefaults__:
            raise TypeError(f"{function.__name__} has defaults or is a closure.")
        plain = FunctionType(function.__code__, function.__globals__)
        function.__kwdefaults__ = {"_detour": partial(detour, plain)}
        with self._lock:
            self._own_code[function] = plain.__code__
            if self._users:
                function.__code__ = _detoured.__code__

    def _count_user(self, change: int) -> None:
        with self._lock:
            self._users += change
            for function, own in self._own_code.items():
                function.__code__ = _detoured.__code__ if self._users else own

    @contextmanager
    def opened(self) -> Iterator[None]:
        self._count_user(1)
        try:
            yield
        finally:
            self._count_user(-1)

"""`anchorcheck serve`: runs the service under Granian."""

import argparse
from collections.abc import Callable

from anchorcheck.settings import read_settings


def _whole_number(low: int, high: int) -> Callable[[str], int]:
    def parse(text: str) -> int:
        if not (text.isdecimal() and low <= int(text) <= high):
            raise argparse.ArgumentTypeError(f"expected a whole number from {low} to {high}")
        return int(text)

    return parse


def add_serve_command(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--host", default="127.0.0.1", help="default: %(default)s")
    parser.add_argument(
        "--port", type=_whole_number(1, 65535), default=8000, help="default: %(default)s"
    )
    parser.add_argument(
        "--workers", type=_whole_number(1, 256), default=1, help="processes; default: %(default)s"
    )
    parser.set_defaults(run=_serve)


def _serve(options: argparse.Namespace) -> None:
    from granian import Granian
    from granian.constants import Interfaces

    # A bad setting must stop the start here, not crash each worker later.
    read_settings()
    Granian(
        "anchorcheck.api.app:create_app",
        factory=True,
        interface=Interfaces.ASGI,
        address=options.host,
        port=options.port,
        workers=options.workers,
        websockets=False,
        respawn_failed_workers=True,
    ).serve()

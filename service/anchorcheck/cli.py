"""The `anchorcheck` command."""

import argparse
import sys
from collections.abc import Sequence

from anchorcheck.catalogue_command import add_catalogue_command
from anchorcheck.engine.lifting.catalogue_files import CatalogueError
from anchorcheck.engine.version import VERSION
from anchorcheck.server import add_serve_command


def main(arguments: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(
        prog="anchorcheck", description="Says whether an anchor holds and which mode governs."
    )
    parser.add_argument("--version", action="version", version=f"anchorcheck {VERSION}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    add_serve_command(commands.add_parser("serve", help="start the HTTP service"))
    add_catalogue_command(commands.add_parser("catalogue", help="export or check a catalogue"))
    options = parser.parse_args(arguments)
    try:
        options.run(options)
    except CatalogueError as error:
        sys.exit(f"anchorcheck: {error}")

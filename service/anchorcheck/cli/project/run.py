"""Reads, designs and exports, by the same jobs as the routes."""

import argparse
import asyncio
import re
import sys
import tempfile
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path

from anchorcheck.api.projects.decoding import as_utf8, decode_project, decode_settings
from anchorcheck.api.projects.jobs import Done, Export, Exporter, Group, split
from anchorcheck.api.projects.running import Run
from anchorcheck.api.settings import read_settings
from anchorcheck.api.work.jobs import JobTimeoutError
from anchorcheck.api.work.machine import processes_that_fit
from anchorcheck.api.work.queue import WorkQueue
from anchorcheck.brand.model import Brand
from anchorcheck.cli.project.template import template
from anchorcheck.cli.project.terminal import Progress, say, show_counts, show_materials
from anchorcheck.engine.core.inputs import InputError
from anchorcheck.engine.lifting.requests import Concrete
from anchorcheck.projects import ifc
from anchorcheck.projects.files import read_file
from anchorcheck.projects.requests import PlantSettings, StoredProject
from anchorcheck.projects.totals import Tally

# The slowest first, so that they run side by side.
_FILES: dict[Export, str] = {
    "pdf": "report.pdf",
    "ifc": "anchors.ifc",
    "xlsx": "schedule.xlsx",
    "csv": "schedule.csv",
    "parts_csv": "parts.csv",
    "json": "project.json",
}


class CommandError(Exception):
    """The message names the file and the cause."""


@contextmanager
def _about(path: Path) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        cause = re.sub("^The body ", "The file ", str(error).removeprefix("/file: "))
        raise CommandError(f"{path}: {cause}") from None


def _may_fork() -> bool:
    """Called from a program that has threads, a fork could wait for ever on one of their locks."""
    return sys.platform == "linux" and threading.active_count() == 1


def _is_saved_project(path: Path) -> bool:
    with path.open("rb") as file:
        # Past a byte-order mark, in any encoding.
        return file.read(1024).lstrip(b"\xef\xbb\xbf\xff\xfe\0 \t\r\n").startswith(b"{")


def _settings(path: Path | None) -> PlantSettings:
    if path is None:
        return PlantSettings()
    with _about(path):
        settings = decode_settings(path.read_bytes())
    if settings.concrete == Concrete():
        raise CommandError(f"{path}: fill in concrete.cube_strength_mpa, the strength when lifted.")
    if settings.materials and settings.for_reading() is None:
        raise CommandError(f"{path}: confirm each material, by taking away its question mark.")
    return settings


def _read(path: Path, settings: PlantSettings, processes: int) -> StoredProject:
    with _about(path):
        if _is_saved_project(path):
            return settings.applied_to(decode_project(as_utf8(path.read_bytes())))
        return read_file(path, settings, processes, Progress("Reading"))


def _ask_for_settings(project: StoredProject, options: argparse.Namespace) -> None:
    target = options.out / "settings.json"
    if project.materials:
        show_materials(project.materials)
    if target.exists():
        raise CommandError(f"{target} exists already. Pass it with --settings, or remove it.")
    options.out.mkdir(parents=True, exist_ok=True)
    target.write_text(template(project.materials), "utf-8")
    say(f"Wrote {target}. In it:")
    if project.materials:
        say("- confirm or correct each material, and take away its question mark")
    say("- fill in the cube strength when lifted")
    say("- make the handling and the gear those of your plant")
    say(f"Then run this again with --settings {target}")


def _targets(options: argparse.Namespace, model: Path | None) -> dict[Export, Path]:
    targets = {export: options.out / name for export, name in _FILES.items()}
    if model is None:
        del targets["ifc"]
    inputs = [path for path in (options.file, options.settings, model) if path]
    for export, target in [*targets.items()]:
        if target.exists() and any(map(target.samefile, inputs)):
            if export != "json" or not target.samefile(options.file):
                raise CommandError(f"{target} would be overwritten. Choose another --out.")
            del targets[export]
    return targets


async def _export(run: Run, exporter: Exporter, targets: dict[Export, Path]) -> list[str]:
    """Gives what could not be written. One such file spoils no other."""
    failures: list[str] = []
    progress, done = Progress("Writing"), 0

    async def write(export: Export, path: Path) -> None:
        nonlocal done
        try:
            # The file of an earlier run must not pass for this one's.
            path.unlink(missing_ok=True)
            path.write_bytes(await run.file(exporter, export))
        except (InputError, JobTimeoutError) as error:
            failures.append(f"{path}: {error}")
        except OSError as error:
            failures.append(f"{path}: {error.strerror}. Is it open in another program?")
        progress(done := done + 1, len(targets))

    await asyncio.gather(*(write(*pair) for pair in targets.items()))
    return failures


async def _design(
    queue: WorkQueue,
    project: StoredProject,
    options: argparse.Namespace,
    model: Path | None,
    tally: Tally,
    brand: Brand | None,
) -> list[str]:
    whole, progress, finished = split(project), Progress("Designing"), 0

    def advance(group: Group, _: Done) -> None:
        nonlocal finished
        progress(finished := finished + len(group.indices), whole.size)

    with queue.place() as place, tempfile.TemporaryDirectory(prefix="anchorcheck-") as folder:
        log = partial(print, file=sys.stderr)
        run = Run(place=place, whole=whole, language=options.lang, tally=tally, on_fault=log)
        exporter = Exporter(
            whole=whole,
            outcomes=await run.outcomes(advance),
            language=options.lang,
            brand=brand,
            model=model,
            folder=Path(folder),
        )
        return await _export(run, exporter, _targets(options, model))


def run(options: argparse.Namespace) -> None:
    service, settings = read_settings(), _settings(options.settings)
    processes = options.processes or service.job_processes or processes_that_fit()
    for warning in service.catalogue.warnings:
        say(f"warning: {warning}")
    with _about(options.file):
        is_saved = _is_saved_project(options.file)
        model = options.model or (options.file if ifc.is_model(options.file) else None)
    targets = _targets(options, model)
    # Made first, while no thread runs.
    with WorkQueue(
        service.catalogue, processes, job_s=service.job_timeout_s, forks=_may_fork()
    ) as queue:
        project = _read(options.file, settings, processes)
        says_how = project.handling or any(piece.stages for piece in project.pieces)
        if options.settings is None and not (is_saved and says_how):
            return _ask_for_settings(project, options)
        options.out.mkdir(parents=True, exist_ok=True)
        tally = Tally()
        failures = asyncio.run(_design(queue, project, options, model, tally, service.brand))
    for each in project.warnings:
        say(f"warning: {each.text}")
    if open_ones := [each for each in project.materials if each.use is None]:
        say("The settings confirm nothing about these materials:")
        show_materials(open_ones)
    written = [path.name for path in targets.values() if path.is_file()]
    if not failures:
        say(f"Wrote {', '.join(written)} to {options.out}")
    show_counts(tally.totals(service.catalogue))
    if failures:
        raise CommandError("not written: " + "\n".join(failures))

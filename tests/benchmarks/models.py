"""`python -m tests.benchmarks.models MODEL SETTINGS`: a model's design against only meshing it.

Each side is a new program on one core, timed in processor seconds with all its children.
"""

import argparse
import compileall
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import anchorcheck
from tests.benchmarks.rounds import PeakMemory, report

MESH = """
import sys, ifcopenshell.geom as geom, ifcopenshell
model = ifcopenshell.open(sys.argv[1])
for shape in geom.iterate(geom.settings(), model, 1): pass
"""
READ = """
import sys; from pathlib import Path
from anchorcheck.api.projects.decoding import decode_settings
from anchorcheck.projects.files import read_file
read_file(Path(sys.argv[1]), decode_settings(Path(sys.argv[2]).read_bytes()))
"""


def run(*arguments):
    """Processor seconds, and peak megabytes."""
    core, before = min(os.sched_getaffinity(0)), os.times()
    process = subprocess.Popen(
        [sys.executable, *map(str, arguments)],
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        preexec_fn=lambda: os.sched_setaffinity(0, {core}),
    )
    with PeakMemory(process.pid) as memory:
        assert process.wait() == 0, arguments
    after = os.times()
    return sum(after[2:4]) - sum(before[2:4]), memory.megabytes


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("model", type=Path)
    parser.add_argument("settings", type=Path)
    parser.add_argument("--rounds", type=int, default=3)
    options = parser.parse_args()
    # As pip leaves it, and IfcOpenShell too.
    compileall.compile_dir(anchorcheck.__path__[0], quiet=1)
    meshing, reading, whole = [], [], []
    for _ in range(options.rounds):
        meshing.append(run("-c", MESH, options.model))
        reading.append(run("-c", READ, options.model, options.settings))
        with tempfile.TemporaryDirectory() as out:
            arguments = options.model, "--settings", options.settings, "--out", out
            whole.append(run("-m", "anchorcheck", "design", *arguments))
    print("| Work / baseline | Medians | Ratio (range) | Target |\n|---|---|---|---|")
    for work, ours, figure, target, unit in (
        ("Reading the pieces", reading, 0, "", "s"),
        ("File to all results", whole, 0, "≤ 1", "s"),
        ("Peak memory of that", whole, 1, "", "MB"),
    ):
        sides = ([each[figure] for each in side] for side in (ours, meshing))
        report(f"{work} / meshing the model", *sides, target, unit, scale=1)


if __name__ == "__main__":
    main()

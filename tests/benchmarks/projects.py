"""`python -m tests.benchmarks.projects`: `anchorcheck design` on lists of pieces that all differ.

Each trial is the whole command with all its files, held to one core or two, and timed by the clock.
"""

import argparse
import os
import random
import subprocess
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

from tests.benchmarks.rounds import PeakMemory, report
from tests.support.projects import HEADER
from tests.support.service import COMMAND, ROOT, environment

SETTINGS = ROOT / "examples" / "plant.json"


def piece_list(count):
    """The same mix at any length: each hundred repeats the first, a millimetre longer."""
    lines = [HEADER]
    for number in range(count):
        rng = random.Random(number % 100)
        length = rng.randrange(2500, 7500, 50) + number // 100 + number % 100 / 100
        kind = rng.choice(["wall", "wall", "slab", "beam", "column"])
        if kind == "wall":
            window = rng.choice(["", f"{rng.randrange(500, 1000, 50)} 900 1000 1100"])
            sizes = f"{rng.randrange(2400, 3200, 50)},,{rng.choice([120, 150, 200, 240])},,{window}"
        elif kind == "slab":
            sizes = f",{rng.randrange(1200, 2500, 50)},{rng.choice([60, 160, 200, 240])},,"
        else:
            sizes = f"{rng.randrange(300, 800, 50)},{rng.randrange(250, 500, 50)},,,"
        lines.append(f"P-{number},{rng.randint(1, 6)},{kind},{length:.2f},{sizes}")
    return "\n".join([*lines, ""])


def run(path, cores, first=0):
    """Seconds, and peak megabytes."""
    out, allowed = path.with_suffix(f".out{first}"), sorted(os.sched_getaffinity(0))[first:][:cores]
    assert len(allowed) == cores, "This needs two cores."
    arguments = [path, "--settings", SETTINGS, "--out", out, "--processes", cores]
    started = time.perf_counter()
    process = subprocess.Popen(
        [*COMMAND, "design", *map(str, arguments)],
        env=environment(),
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        preexec_fn=lambda: os.sched_setaffinity(0, allowed),
    )
    with PeakMemory(process.pid) as peak:
        assert process.wait() == 0
        seconds = time.perf_counter() - started
    assert len(list(out.iterdir())) == 5
    return seconds, peak.megabytes


def side_by_side(path):
    """Two cores may share one processor. Then even separate runs slow each other down."""
    alone = run(path, 1)[0]
    with ThreadPoolExecutor(2) as pool:
        return 2 * alone, max(seconds for seconds, _ in pool.map(partial(run, path, 1), (0, 1)))


def main(pieces, rounds, folder):
    few, many = (folder / f"{count}.csv" for count in (pieces // 10, pieces))
    for path in (few, many):
        path.write_text(piece_list(int(path.stem)))
    trials = [(few, 1), (many, 1), (many, 2)]
    results = zip(*([run(*trial) for trial in trials] for _ in range(rounds)), strict=True)
    times, peaks = zip(*(zip(*each, strict=True) for each in results), strict=True)
    small, large, shared = times
    print("| Work / baseline | Medians | Ratio (range) | Target |\n|---|---|---|---|")
    report(f"List to all files: {pieces:,} pieces / {few.stem}", large, small, "≤ 12", "s", 1)
    report("List to all files: one core / two", large, shared, "≥ 1.6", "s", 1)
    in_turn, at_once = zip(*(side_by_side(few) for _ in range(rounds)), strict=True)
    report("This machine's limit: two runs in turn / at once", in_turn, at_once, "", "s", 1)
    for (path, cores), each in zip(trials, peaks, strict=True):
        print(f"| Peak memory: {path.stem} pieces, cores: {cores} | {max(each):.0f} MB | | |")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--pieces", type=int, default=1000)
    parser.add_argument("--rounds", type=int, default=3)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        main(options.pieces, options.rounds, Path(name))

"""`python -m tests.benchmarks.designs`: an order book's share designed, time and misses."""

import argparse
import json
import os
import subprocess
import sys
from collections import Counter

import numpy as np

from tests.benchmarks.rounds import report
from tests.engine.elements.cases import design
from tests.engine.elements.design.brute_force import lightest_anchor
from tests.engine.elements.design.order_book import KINDS, order_book

GEAR = {"gear": ["spreader", "equaliser"], "suggestions": False}
# Prints the processor time of each request, in any version.
TIMER = """
import json, sys, time
import msgspec
from anchorcheck.api.routes.elements import calculations
from anchorcheck.engine.lifting import catalogue
built_in = getattr(catalogue, "built_in_catalogue", None) or catalogue.anchors.built_in_catalogue
(route,) = (each for each in calculations(built_in()) if each.path == "/elements/design")
for line in sys.stdin:
    order, started = json.loads(line), time.process_time()
    msgspec.json.encode(route.run(msgspec.convert(order, route.request)))
    print(time.process_time() - started, flush=True)
"""


def shares(book):
    print(
        "| Kind | Orders | With the rigging asked for | With a spreader and an equaliser at hand |"
    )
    print("|---|---|---|---|")
    counts = Counter()
    for order in book:
        kind, answer = order["id"].rsplit(" ", 1)[0], design(order | {"options": GEAR})
        passes = answer.verdict == "pass"
        for name in (kind, "all"):
            counts.update(
                {(name, 0): 1, (name, 1): passes and not answer.added_gear, (name, 2): passes}
            )
    for name in (*KINDS, "all"):
        orders, *designed = (counts[name, column] for column in range(3))
        print(
            f"| {name} | {orders} | "
            + " | ".join(f"{n / max(orders, 1):.0%}" for n in designed)
            + " |"
        )


def as_released(order):
    """The first version has no tilting table, so its users gave a wall that stands."""
    first = dict(order["stages"][0])
    if first.pop("table_angle_deg", None):
        first |= {"type": "demoulding", "cast_upright": True}
    return order | {"stages": [first, *order["stages"][1:]]}


def times(book, baseline, rounds):
    """The two versions take turns with each request, so that a slow moment hits both."""

    def timer(folder):
        env = os.environ | {"PYTHONPATH": os.path.join(folder, "service")}
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
        return subprocess.Popen([sys.executable, "-c", TIMER], env=env, **pipes)

    def seconds(process, order):
        print(json.dumps(as_released(order)), file=process.stdin, flush=True)
        return float(process.stdout.readline())

    with timer(".") as own, timer(baseline) as other:
        # The first round warms up.
        _, *table = (
            [(seconds(own, order), seconds(other, order)) for order in orders]
            for orders in [book[:10], *[book] * rounds]
        )
    ours, theirs = np.moveaxis(table, 2, 0)
    print("\n| Work / baseline | Medians | Ratio (range) | Target |\n|---|---|---|---|")
    report("A design / the baseline's", ours.mean(axis=1), theirs.mean(axis=1), "0.6")
    report("The slowest / the median", ours.max(axis=1), np.median(ours, axis=1), "10")


def misses(book):
    """Against two anchors anywhere on 100 mm, or in a slab three or four on 250 mm."""
    found = Counter()
    for order in book:
        answer = design(order | {"options": {"suggestions": False}})
        is_slab = order["element"]["type"] == "slab"
        if len(answer.anchors) > 2 and not is_slab:
            continue
        chosen = answer.anchors[0].anchor if answer.anchors else None
        tries = [(3, 250), (4, 250)] if is_slab else [(2, 100)]
        better = next(filter(None, (lightest_anchor(order, *each, chosen) for each in tries)), None)
        found["compared"] += 1
        if better:
            found["a lighter anchor" if chosen else "a design where the search has none"] += 1
            print(order["id"], "has", chosen, "and brute force", *better)
    print(dict(found))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("part", choices=["shares", "times", "misses"])
    parser.add_argument("--orders", type=int, default=200)
    parser.add_argument("--book", help="a JSON list of requests, in place of the seeded ones")
    parser.add_argument("--baseline", default=".", help="a checkout of the version to compare with")
    parser.add_argument("--rounds", type=int, default=3)
    options = parser.parse_args()
    book = order_book(options.orders, seed=1)
    if options.book:
        with open(options.book) as file:
            book = json.load(file)[: options.orders]
    if options.part == "times":
        times(book, options.baseline, options.rounds)
    else:
        {"shares": shares, "misses": misses}[options.part](book)

"""The benchmark: `python -m tests.benchmarks`. It prints ratios, and asserts none of them."""

import argparse
import gc
import os
import platform
import shutil

from tests.benchmarks import in_process, over_http, shares
from tests.benchmarks.cases import order_book

PARTS = {
    part.__name__: part
    for part in (
        over_http.throughput,
        in_process.batch,
        in_process.engine,
        over_http.large_batches,
        in_process.choosing,
        shares.shares,
    )
}

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("--only", nargs="+", choices=PARTS, default=list(PARTS))
parser.add_argument("--rounds", type=int, default=5)
options = parser.parse_args()
if "throughput" in options.only and not shutil.which("wrk"):
    parser.error("throughput needs wrk on the PATH")

cases, application = order_book(100_000), in_process.Application()
# The benchmark's own cases must not burden the collector of the code that is measured.
gc.freeze()
print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}\n")
print("| Work / baseline | Medians | Ratio (range) | Target |\n|---|---|---|---|")
for name in options.only:
    PARTS[name](application, cases, options.rounds)

"""`python -m tests.benchmarks.reports` gives the processor time and memory that reports take."""

import resource
import statistics
import time

from anchorcheck.reports.pdf import as_pdf
from tests.reports.cases import body_of, explain, largest_element, largest_wall, pages, report

CASES = {
    "One stake": ("verify_stakes", body_of("verify_stakes")),
    "A lifted wall, 2 stages": ("verify", body_of("verify", "wall")),
    "Deep slip, 8 rows, 20 layers": ("ground_anchor_deep_slip", largest_wall()),
    "An element, 4 anchors, 20 stages": ("verify_element", largest_element()),
}


def pdf_of(name, body):
    return as_pdf(report(name, body)[1])


def milliseconds(work, *arguments):
    times = []
    for _ in range(5):
        started = time.process_time()
        work(*arguments)
        times.append(time.process_time() - started)
    return f"{statistics.median(times) * 1000:.0f} ms"


def peak_mib():
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss >> 10


if __name__ == "__main__":
    before = peak_mib()
    print("| Case | Pages | Report | Added peak memory | `explain` |\n|---|---|---|---|---|")
    for title, case in CASES.items():
        taken, memory = milliseconds(pdf_of, *case), f"{peak_mib() - before} MiB"
        cells = title, len(pages(pdf_of(*case))), taken, memory, milliseconds(explain, *case)
        print("|", " | ".join(map(str, cells)), "|")

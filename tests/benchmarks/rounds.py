"""Interleaved rounds, so that a slow moment of the machine hits both sides of a ratio."""

import statistics
import time


def seconds(work):
    started = time.perf_counter()
    work()
    return time.perf_counter() - started


def interleaved(rounds, *measures):
    """Each measure's results, after one round that warms up."""
    results = [[measure() for measure in measures] for _ in range(rounds + 1)]
    return list(zip(*results[1:], strict=True))


def report(work, ours, baseline, target, unit="ms", scale=1000):
    ratios = [a / b for a, b in zip(ours, baseline, strict=True)]
    figures = " / ".join(f"{statistics.median(each) * scale:.4g}" for each in (ours, baseline))
    spread = f"{min(ratios):.3g} to {max(ratios):.3g}"
    print(
        f"| {work} | {figures} {unit} | {statistics.median(ratios):.3g} ({spread}) | {target} |",
        flush=True,
    )

from prometheus_client import CollectorRegistry, Histogram

from anchorcheck.api.telemetry.metrics import _Histogram


def test_amounts_observed_together_count_as_the_library_counts_each():
    ours, theirs = (
        kind("a", "", buckets=(1, 2, 4, 8), registry=CollectorRegistry())
        for kind in (_Histogram, Histogram)
    )
    for amounts in ([2, 0.5, 99, 1, 1, 8, 1.25], [3], [0, 0], [9], []):
        ours.observe_all(amounts)
        for amount in amounts:
            theirs.observe(amount)
    counted, expected = (each.collect()[0].samples[:-1] for each in (ours, theirs))
    assert counted == expected
    assert [sample.value for sample in counted] == [5, 7, 8, 9, 11, 11, 124.75]

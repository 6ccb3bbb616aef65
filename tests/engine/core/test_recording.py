from concurrent.futures import ThreadPoolExecutor

from anchorcheck.engine.core.trace import recording
from anchorcheck.engine.lifting.method.spread import embedment


def _recorded(*arguments):
    with recording() as steps:
        embedment(*arguments)
    return [step.result for step in steps]


def test_a_recording_has_its_own_steps_whatever_other_threads_do():
    with recording() as steps, ThreadPoolExecutor(1) as other:
        assert other.submit(embedment, 1.0, 2.0).result() == 3
        assert other.submit(_recorded, 3.0, 4.0).result() == [7]
        assert _recorded(5.0, 6.0) == [11]
        embedment(7.0, 8.0)
    assert [step.result for step in steps] == [15]

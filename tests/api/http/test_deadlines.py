import asyncio
from functools import partial

from anchorcheck.api.http import deadlines


def test_each_falls_due_in_its_own_time_unless_it_is_lifted(monkeypatch):
    """On a clock that only the test moves."""
    clock, late = [0.0], []
    monkeypatch.setattr(deadlines, "monotonic", lambda: clock[0])
    lifted, first, second, after_a_pause = (partial(late.append, name) for name in "abcd")

    async def late_at(seconds):
        clock[0] = seconds
        # The loop runs its timers in order, so theirs has run before this one.
        await asyncio.sleep(0.02)
        return "".join(late)

    async def scenario():
        shared = deadlines.Deadlines(0.01)
        shared.set(lifted)
        shared.set(first)
        shared.lift(lifted)
        assert await late_at(0.005) == ""
        shared.set(second)
        assert await late_at(0.011) == "b"
        assert await late_at(0.016) == "bc"
        shared.lift(second)
        shared.set(after_a_pause)
        assert await late_at(1) == "bcd"

    asyncio.run(scenario())

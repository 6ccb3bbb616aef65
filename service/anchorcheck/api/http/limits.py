"""The stated limits of a request."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True, kw_only=True)
class BodyLimits:
    """Of one operation. `containers` are the JSON objects and lists in one case."""

    mib: int = 1
    containers: int = 50_000

    @property
    def size(self) -> int:
        return self.mib << 20


USUAL_LIMITS = BodyLimits()
BATCH_LIMITS = BodyLimits(mib=128)
# For 20,000 triangles on 60,000 vertices, in full precision and indented by four.
MESH_LIMITS = BodyLimits(mib=12, containers=100_000)
MAX_BATCH_CASES = 50_000
MAX_NESTING = 32
# Up to this size a request is taken even where the worker's budget is spent.
SMALL_REQUEST_BYTES = 64 << 10
# Up to this size a body is read on the event loop: whatever it holds, that takes milliseconds.
QUICK_BODY_BYTES = 16 << 10
# Of a query, and of Content-Type. Both are parsed on the event loop, and far shorter in any use.
MAX_PARAMETER_BYTES = 1 << 10

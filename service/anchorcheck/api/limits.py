"""The stated limits of a request."""

MAX_BODY_BYTES = 1 << 20
MAX_BATCH_BYTES = 128 << 20
MAX_BATCH_CASES = 50_000
MAX_NESTING = 32
# A body up to this size is outside the worker's budget, so large batches never crowd it out.
SMALL_BODY_BYTES = 64 << 10

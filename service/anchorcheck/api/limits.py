"""The stated limits of a request."""

MAX_BODY_BYTES = 1 << 20
MAX_BATCH_BYTES = 128 << 20
MAX_BATCH_CASES = 50_000
MAX_NESTING = 32

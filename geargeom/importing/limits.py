"""The limits on one import."""

MAX_PAGES = 50
MAX_PIXELS = 50_000_000  # of one picture
MAX_BYTES = 300_000_000  # of one PDF or picture

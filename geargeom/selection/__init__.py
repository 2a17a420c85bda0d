"""From a duty to the sizes that carry it."""

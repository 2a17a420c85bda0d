"""Programs and packages that only some tests need."""

import os

import pytest


def missing(reason):
    """Skip the test. In CI, where all is installed, fail it."""
    if os.environ.get("CI", "").lower() == "true":
        pytest.fail(reason)
    pytest.skip(reason)

"""Marks the tests that need a browser or TeX, so that `-m "not slow"` leaves them out."""

import pytest

SLOW_FIXTURES = {"browser", "read_pdf", "compile_tex"}


def pytest_collection_modifyitems(items):
    for item in items:
        if item.path.parent.name == "browser" or SLOW_FIXTURES.intersection(getattr(item, "fixturenames", ())):
            item.add_marker(pytest.mark.slow)

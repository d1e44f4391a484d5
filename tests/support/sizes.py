"""A test at two sizes."""

import pytest


def quick_and_slow(name, quick, slow):
    """The argument's value for `make test`, and the further one for `make test-all`."""
    return pytest.mark.parametrize(name, [quick, pytest.param(slow, marks=pytest.mark.slow)])

import pytest

from tests.support.kernels import load_solver_kernels


@pytest.fixture(scope="module", autouse=True)
def solver_compiled():
    load_solver_kernels()

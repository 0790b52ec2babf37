import axipoisson as ap
import numpy as np
import pytest


@pytest.fixture
def grid():
    return ap.Grid.uniform(32, 64, 1.0, 2.0)


@pytest.fixture
def solver(grid):
    return ap.Solver(grid)


@pytest.fixture
def source(grid):
    """Zeros and ones, which every real dtype holds exactly."""
    return np.random.default_rng(1).integers(0, 2, grid.shape).astype(float)

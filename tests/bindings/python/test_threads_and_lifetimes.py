import gc
import sys
import threading
import weakref
from concurrent.futures import ThreadPoolExecutor

import axipoisson as ap
import numpy as np
import pytest
from numpy.testing import assert_allclose


def test_threads_that_share_a_solver_get_right_answers():
    grid = ap.Grid.uniform(64, 512, 1, 2)
    solver, nothing = ap.Solver(grid), np.zeros(grid.shape)
    with ThreadPoolExecutor(4) as pool:
        found = pool.map(lambda v: solver.solve(nothing, top=2 * v).potential[9], range(200))
    assert_allclose(list(found), np.outer(range(200), grid.z), atol=1e-9)


@pytest.mark.parametrize("step", ["set-up", "solve"])
def test_another_thread_runs_while_the_library_works(step):
    grid = ap.Grid.uniform(256, 1024, 1, 2)
    solver, f = ap.Solver(grid), np.ones(grid.shape)
    work = (lambda: ap.Solver(grid)) if step == "set-up" else (lambda: solver.solve(f))
    go, ran = threading.Event(), threading.Event()
    other = threading.Thread(target=lambda: go.wait() and ran.set())
    interval = sys.getswitchinterval()
    # So long that the other thread gets the GIL only if this one gives it up.
    sys.setswitchinterval(1000)
    try:
        other.start()
        go.set()
        assert any(work() and ran.is_set() for _ in range(2000))
    finally:
        sys.setswitchinterval(interval)
        other.join()


def test_what_a_level_set_raises_passes_through(grid):
    def interrupted(r, z):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        ap.Solver(grid, electrodes=[ap.Electrode.from_level_set(interrupted)], threads=2)


@pytest.mark.parametrize(("value", "words"), [(None, "None"), (1j, "real"), (np.nan, "(?i)nan")])
def test_a_level_set_must_return_a_number(grid, value, words):
    with pytest.raises(ValueError, match=words):
        ap.Solver(grid, electrodes=[ap.Electrode.from_level_set(lambda r, z: value)])


def test_results_and_solvers_outlive_what_made_them():
    balls = (ap.Electrode.from_level_set(lambda r, z: np.hypot(r, z - 1) - 0.4) for _ in range(1))
    solver = ap.Solver(ap.Grid.uniform(16, 32, 1, 2), electrodes=balls)
    gc.collect()
    first = solver.solve(np.zeros((16, 32)), electrodes=[5])
    second = solver.solve(np.zeros((16, 32)), electrodes=[10])
    del solver
    gc.collect()
    assert (first.potential[0, 16], second.potential[0, 16]) == pytest.approx((5, 10))
    assert_allclose(second.electrode_fluxes, 2 * first.electrode_fluxes)


def test_a_host_whose_method_is_a_level_set_can_be_collected(grid):
    class Host:
        def __init__(self):
            self.electrode = ap.Electrode.from_level_set(self.shape)
            self.solver = ap.Solver(grid, electrodes=[self.electrode])

        def shape(self, r, z):
            return r**2 + (z - 1) ** 2 - 0.1

    host = weakref.ref(Host())
    gc.collect()
    assert host() is None

"""Forks, exits and signals. Each runs in a process of its own, since a fault hangs or aborts it."""

import contextlib
import os
import signal
import subprocess
import sys
import textwrap
from pathlib import Path

import pytest

PREAMBLE = """
import os, signal, sys, threading, time
import axipoisson as ap
import numpy as np
from every_kind import GRID, KINDS, answer, build, ring

def holds_in_a_child(fact):
    child = os.fork()
    if child == 0:
        sys.exit(0 if fact() else 1)
    return os.waitpid(child, 0)[1] == 0

def keep_doing(work):
    started = threading.Event()
    def repeat():
        while True:
            work()
            started.set()
    threading.Thread(target=repeat, daemon=True).start()
    started.wait()
"""


def run(script):
    command = [sys.executable, "-W", "ignore", "-c", PREAMBLE + textwrap.dedent(script)]
    with subprocess.Popen(
        command, cwd=Path(__file__).parent, stderr=subprocess.PIPE, start_new_session=True
    ) as process:
        try:
            _, complaints = process.communicate(timeout=60)
        except subprocess.TimeoutExpired:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)
            pytest.fail("it hangs")
    assert (process.returncode, complaints.decode()) == (0, "")


def test_a_forked_child_gets_the_same_bits_from_inherited_and_new_solvers():
    run("""
        solvers = {name: build(name) for name in KINDS}
        expected = {name: answer(solver) for name, solver in solvers.items()}
        def agree(find):
            return all(np.array_equal(answer(find(name)), expected[name]) for name in KINDS)
        assert holds_in_a_child(lambda: agree(solvers.get) and agree(build))
    """)


def test_a_child_can_use_what_other_threads_were_using_at_the_fork():
    run("""
        grid = ap.Grid.uniform(128, 1024, 1.0, 1.0)
        solver, f = ap.Solver(grid), np.ones(grid.shape)
        expected = solver.solve(f).potential
        keep_doing(lambda: solver.solve(f))
        keep_doing(lambda: ap.Solver(ap.Grid.uniform(1, 3001, 1.0, 1.0), outer="neumann"))
        def works():
            found = [each.solve(f).potential for each in (solver, ap.Solver(grid))]
            return all(np.array_equal(each, expected) for each in found)
        assert all(holds_in_a_child(works) for _ in range(4))
    """)


def test_a_child_can_read_a_grid_whose_arrays_another_thread_was_making():
    run("""
        entered = threading.Event()
        class Slow(ap.Grid):
            @property
            def nr(self):
                entered.set()
                time.sleep(100)
        threading.Thread(target=lambda: Slow(GRID._native).dr, daemon=True).start()
        entered.wait()
        assert holds_in_a_child(lambda: ap.Grid.uniform(4, 4, 1.0, 1.0).dr[0] == 0.25)
    """)


@pytest.mark.parametrize(
    "work",
    [
        "answer(solver)",
        "ap.Solver(GRID, top='free', electrodes=[ap.Electrode.sphere(1, 0.5)], threads=2)",
        "ap.Solver(GRID, electrodes=[ap.Electrode.from_level_set(ring)])",
    ],
)
def test_python_exits_while_daemon_threads_work(work):
    run(f"""
        for name in list(KINDS)[:4]:
            keep_doing(lambda solver=build(name): {work})
        # An exit that takes a while gives each thread time to come back for the GIL.
        class SlowToGo:
            def __del__(self, sleep=time.sleep):
                sleep(0.1)
        sys.slow_to_go = SlowToGo()
    """)


@pytest.mark.parametrize(
    "set_up",
    [
        "ap.Solver(ap.Grid.uniform(64, 16384, 1, 256), electrodes=[ap.Electrode.rod(9, 190, 0.3)])",
        "ap.Solver3d(ap.Grid.uniform(64, 999, 1, 9), 512, "
        "electrodes=[ap.Electrode.rod(1, 8, 0.3)])",
    ],
)
def test_ctrl_c_ends_a_long_set_up(set_up):
    run(f"""
        threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT)).start()
        try:
            {set_up}
        except KeyboardInterrupt:
            # The whole set-up takes many times as much. Processor time does not depend on the load.
            assert time.process_time() < 4
        else:
            sys.exit("it went on")
        answer(build("electrodes"))
    """)


@pytest.mark.skipif(not Path("/proc/self/task").exists(), reason="it counts threads in /proc")
def test_a_host_that_loads_the_threads_of_fftw_later_does_not_lend_them_to_us():
    run("""
        import ctypes, ctypes.util
        grid = ap.Grid.uniform(4, 65536, 1.0, 1.0)
        ap.Solver(GRID)
        threads = ctypes.CDLL(ctypes.util.find_library("fftw3_threads"))
        assert threads.fftw_init_threads()
        threads.fftw_plan_with_nthreads(4)
        before = len(os.listdir("/proc/self/task"))
        answer(ap.Solver(grid))
        answer(ap.Solver3d(GRID, 4096))
        assert len(os.listdir("/proc/self/task")) == before
        assert threads.fftw_planner_nthreads() == 4
    """)

import copy
import inspect
import io
import multiprocessing
import pickle
import threading
from pathlib import Path
from types import FunctionType

import axipoisson as ap
import numpy as np
import pytest
from every_kind import GRID, KINDS, answer, build, ring
from numpy.testing import assert_allclose, assert_array_equal

STORED = Path(__file__).parent / "pickles"


def through_pickle(value):
    return pickle.loads(pickle.dumps(value))


COPIERS = [through_pickle, copy.deepcopy]


def test_the_table_of_kinds_has_every_solver_and_every_argument():
    classes = [each for each in vars(ap).values() if inspect.isclass(each)]
    for solver in (each for each in classes if hasattr(each, "grid")):
        used = {name for kind, arguments in KINDS.values() if kind is solver for name in arguments}
        assert used == set(inspect.signature(solver).parameters)


@pytest.mark.parametrize("copier", [*COPIERS, copy.copy])
@pytest.mark.parametrize("name", KINDS)
def test_a_copy_gives_the_same_bits(name, copier):
    solver = build(name)
    twin = copier(copier(solver))
    assert type(twin) is type(solver)
    assert_array_equal(answer(twin), answer(solver))


def test_a_pool_of_fresh_processes_takes_solvers():
    solvers = [build(name) for name in KINDS]
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        found = pool.map_async(answer, solvers).get(timeout=100)
    for solver, result in zip(solvers, found, strict=True):
        assert_array_equal(result, answer(solver))


@pytest.mark.parametrize("copier", COPIERS)
def test_a_copy_has_the_arguments_as_they_were_at_the_time(copier):
    screening, terms, shapes = np.array(2.0), np.array([[1.0, 2.0]]), [ap.Electrode.sphere(1, 0.3)]
    solvers = [
        ap.Solver(GRID, "neumann", "dirichlet", screening=screening, electrodes=shapes),
        ap.Solver(GRID, electrodes=iter(shapes)),
        ap.Photoionization(GRID, terms),
        ap.Photoionization(GRID, (map(float, line.split()) for line in ["1 2", "3 4"])),
    ]
    screening += 1
    terms += 1
    shapes.clear()
    for solver in solvers:
        assert_array_equal(answer(copier(solver)), answer(solver))


class Capacitor(ap.Solver):
    def __init__(self, cells):
        self.cells = cells
        super().__init__(ap.Grid.uniform(cells, cells, 1, 1), outer="neumann")
        self.notes = ["new"]


@pytest.mark.parametrize("copier", COPIERS)
def test_a_subclass_keeps_its_own_attributes(copier):
    solver = Capacitor(5)
    twin = copier(copier(solver))
    assert (type(twin), twin.cells, twin.notes) == (Capacitor, 5, ["new"])
    assert twin.notes is not solver.notes
    assert_array_equal(answer(twin), answer(solver))


class Experiment:
    def __init__(self):
        self.radius = 0.3
        self.solver = ap.Solver(GRID, electrodes=[ap.Electrode.from_level_set(self.shape)])

    def shape(self, r, z):
        return np.hypot(r, z - 1) - self.radius


@pytest.mark.parametrize("copier", COPIERS)
def test_an_owner_whose_method_is_the_level_set_can_be_copied(copier):
    owner = Experiment()
    assert_array_equal(answer(copier(copier(owner)).solver), answer(owner.solver))
    assert_array_equal(answer(copier(owner.solver)), answer(owner.solver))


@pytest.mark.parametrize("copier", COPIERS)
def test_a_level_set_that_has_changed_is_refused(copier):
    owner = Experiment()
    twin = copier(owner)
    owner.radius = twin.radius = 0.4
    with pytest.raises(ap.Error, match="other values than when the solver was built"):
        copier(owner.solver)
    with pytest.raises(ap.Error, match="other values than when the solver was built"):
        answer(twin.solver)


def test_a_lambda_is_deep_copied_but_not_pickled():
    lock = threading.Lock()  # No copy of it can be made.
    electrode = ap.Electrode.from_level_set(lambda r, z: lock and ring(r, z))
    solver = ap.Solver(GRID, electrodes=[electrode])
    assert copy.deepcopy(electrode).level_set(0.5, 1.4) == pytest.approx(-0.2)
    assert_array_equal(answer(copy.deepcopy(solver)), answer(solver))
    for value in (electrode, solver):
        with pytest.raises(pickle.PicklingError, match=r"<lambda>.*level set.*top level"):
            pickle.dumps(value)


def test_a_pickler_that_takes_lambdas_takes_their_electrodes():
    functions = []

    class Sender(pickle.Pickler):
        def persistent_id(self, value):
            if isinstance(value, FunctionType):
                functions.append(value)
                return len(functions) - 1

    class Receiver(pickle.Unpickler):
        def persistent_load(self, index):
            return functions[index]

    solver = ap.Solver(GRID, electrodes=[ap.Electrode.from_level_set(lambda r, z: ring(r, z))])
    stream = io.BytesIO()
    Sender(stream).dump(solver)
    assert_array_equal(answer(Receiver(io.BytesIO(stream.getvalue())).load()), answer(solver))


def test_what_release_1_0_0_pickled_still_opens():
    stored = pickle.loads((STORED / "1.0.0.pickle").read_bytes())
    assert_array_equal(stored["annulus"].r_faces, [1, 2, 4])
    assert_array_equal(stored["annulus"].z_faces, [0, 5, 10])
    assert_array_equal(stored["uniform"].r, [0.25, 0.75])
    assert repr(stored["sphere"]) == "Electrode.sphere(1.0, 0.5)"
    assert repr(stored["rod"]) == "Electrode.rod(0.0, 1.0, 0.25)"
    assert stored["level set"].level_set(3, 5) == -2
    assert stored["term"] == ap.PhotoionizationTerm(screening=2, coefficient=3)
    assert_allclose(stored["solution"].potential, [[0.25, 0.75]] * 2)
    assert "potential" in repr(stored["solution"])


def test_what_release_1_1_0_pickled_still_opens():
    stored = pickle.loads((STORED / "1.1.0.pickle").read_bytes())
    assert {type(solver) for solver in stored.values()} == {kind for kind, _ in KINDS.values()}
    for name, solver in stored.items():
        assert_allclose(answer(solver), answer(build(name)), rtol=0, atol=1e-12)

"""The documented equations as one sparse matrix. It owes nothing to the solver.

A free side becomes an insulating wall, too far away to be felt.
"""

import dataclasses
import itertools
import math

import axipoisson as ap
import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

SIDES = ("inner", "outer", "bottom", "top")


@dataclasses.dataclass
class Case:
    """A problem with the data of one solve. Layers and tubes are (from, to, permittivity)."""

    r: np.ndarray  # faces, or nodes
    z: np.ndarray
    on_nodes: bool
    kinds: dict
    f: np.ndarray
    data: dict
    m: float = 0.0
    screening: float = 0.0
    layers: tuple = ()
    tubes: tuple = ()

    def __str__(self):
        return (
            f"{'nodes' if self.on_nodes else 'cells'} {self.f.shape}, r from {self.r[0]:.3g}, "
            f"{'equal' if self.grid().is_uniform_along_z else 'unequal'} z, "
            f"{' '.join(self.kinds[side] for side in SIDES)}, m {self.m:g}, "
            f"screening {self.screening:g}, layers {self.layers}, tubes {self.tubes}"
        )

    def grid(self):
        return (ap.Grid.from_nodes if self.on_nodes else ap.Grid.from_faces)(self.r, self.z)

    def arguments(self):
        """Those that every kind of solver takes."""
        bodies = [ap.Dielectric.layer(*layer) for layer in self.layers]
        bodies += [ap.Dielectric.tube(*tube) for tube in self.tubes]
        return (
            self.kinds | {"screening": self.screening} | ({"dielectrics": bodies} if bodies else {})
        )

    def solve(self, **options):
        solver = ap.Solver(self.grid(), **self.arguments(), azimuthal_mode=self.m, **options)
        return solver.solve(self.f, **self.data, field=True)

    def is_singular(self):
        closed = {
            "outer": self.kinds["outer"],
            "inner": self.kinds["inner"].replace("free", "neumann"),
        }
        kinds = set((self.kinds | closed).values())
        return self.m == 0 and self.screening == 0 and kinds <= {"neumann", "periodic"}


def moved(case, steps):
    """The case with free sides moved out by numbers of steps, and the slices of the old points.

    The inner side goes to the axis, whatever its number.
    """
    r, z, kinds = case.r, case.z, dict(case.kinds)
    inner, outer, bottom, top = (steps.get(s, 0) if kinds[s] == "free" else 0 for s in SIDES)
    inward = []
    if inner:
        inner = math.ceil(r[0] / (r[1] - r[0]) - 1e-9)
        inward, kinds["inner"] = np.linspace(0, r[0], inner + 1)[:-1], "neumann"
    radii = np.r_[inward, r, r[-1] + (r[-1] - r[-2]) * np.arange(1, outer + 1)]
    below = z[0] - (z[1] - z[0]) * np.arange(bottom, 0, -1)
    heights = np.r_[below, z, z[-1] + (z[-1] - z[-2]) * np.arange(1, top + 1)]

    def continued(values, widths):
        leading = [(0, 0)] * (values.ndim - 1)
        return np.pad(values, [*leading, widths], "constant" if case.m > 0 else "edge")

    data = {
        side: continued(values, (bottom, top) if side in SIDES[:2] else (inner, outer))
        for side, values in case.data.items()
    }
    f = np.pad(case.f, [(0, 0)] * (case.f.ndim - 2) + [(inner, outer), (bottom, top)])
    nr, nz = case.f.shape[-2:]
    wider = dataclasses.replace(case, r=radii, z=heights, kinds=kinds, f=f, data=data)
    return wider, (slice(inner, inner + nr), slice(bottom, bottom + nz))


class Line:
    """Points along one direction between two closed or periodic sides."""

    def __init__(self, coordinates, on_nodes, strata, radial):
        middles = (coordinates[1:] + coordinates[:-1]) / 2
        self.points = coordinates if on_nodes else middles
        self.faces = np.r_[coordinates[0], middles, coordinates[-1]] if on_nodes else coordinates
        self.strata = strata
        self.areas = self.faces if radial else np.ones_like(self.faces)
        measure = self.faces**2 / 2 if radial else self.faces
        self.volumes = np.diff(measure)
        self.weights = self.volumes.copy()
        for low, high, permittivity in strata:
            inside = np.clip(self.faces, low, high)
            self.weights += (permittivity - 1) * np.diff(inside**2 / 2 if radial else inside)
        # From the first face to the first point, from point to point, and on to the last face.
        stations = np.r_[self.faces[0], self.points, self.faces[-1]]
        self.distances = np.diff(stations)
        self.resistances = self.distances.copy()
        for low, high, permittivity in strata:
            self.resistances += (1 / permittivity - 1) * np.diff(np.clip(stations, low, high))

    def permittivity(self, end):
        """Just inside the first face, for end = 0, or the last, for end = -1."""
        place = self.faces[end] + (1e-9 if end == 0 else -1e-9) * np.ptp(self.faces)
        return next((value for low, high, value in self.strata if low < place < high), 1)

    def outflow(self, kinds, on_nodes):
        """The matrix of the flux out of each point, and what a side's unit datum takes off it."""
        count = len(self.points)
        difference = sparse.eye(count - 1, count, 1) - sparse.eye(count - 1, count)
        conductances = self.areas[1:-1] / self.resistances[1:-1]
        matrix = sparse.lil_matrix(difference.T @ sparse.diags(conductances) @ difference)
        couplings = [0, 0]
        for end, kind, outward in zip((0, -1), kinds, (-1, 1), strict=True):
            if kind == "neumann":
                couplings[end] = outward * self.permittivity(end) * self.areas[end]
            elif kind == "dirichlet" and not on_nodes:
                couplings[end] = self.areas[end] / self.resistances[end]
                matrix[end, end] += couplings[end]
            elif kind == "periodic" and not on_nodes:
                conductance = 1 / (self.resistances[0] + self.resistances[-1])
                matrix[end, end] += conductance
                matrix[end, -1 - end] -= conductance
        return matrix, couplings


def lines(case):
    return Line(case.r, case.on_nodes, case.tubes, True), Line(
        case.z, case.on_nodes, case.layers, False
    )


def source_of(case):
    """The last column of periodic nodes repeats the first."""
    f, data = case.f.copy(), {side: values.copy() for side, values in case.data.items()}
    if case.on_nodes and case.kinds["top"] == "periodic":
        for values in f, *data.values():
            values[..., -1] = values[..., 0]
    return f, data


def over_r_squared(radial):
    return np.divide(1, radial.points**2, out=np.zeros_like(radial.points), where=radial.points > 0)


def closed_solution(case):
    """The potential and the source's offset. A source with three indices takes seven points."""
    radial, axial = lines(case)
    f, data = source_of(case)
    f = f.reshape(-1, *f.shape[-2:])
    n_theta = len(f)
    across_r, wall_couplings = radial.outflow([case.kinds[s] for s in SIDES[:2]], case.on_nodes)
    across_z, end_couplings = axial.outflow([case.kinds[s] for s in SIDES[2:]], case.on_nodes)
    volumes = np.broadcast_to(np.outer(radial.volumes, axial.volumes), f.shape)
    plane = sparse.kron(across_r, sparse.diags(axial.weights))
    plane += sparse.kron(sparse.diags(radial.weights), across_z)
    plane += sparse.diags(case.screening**2 * volumes[0].ravel())
    turn = np.eye(n_theta) - np.roll(np.eye(n_theta), 1, axis=0)
    around = case.m**2 * np.eye(n_theta) + turn.T @ turn * (n_theta / (2 * np.pi)) ** 2
    turning = np.outer(radial.weights * over_r_squared(radial), axial.weights).ravel()
    matrix = sparse.kron(sparse.eye(n_theta), plane) + sparse.kron(around, sparse.diags(turning))

    right, known = -volumes * f, np.full(f.shape, np.nan)
    places = [np.s_[:, 0, :], np.s_[:, -1, :], np.s_[:, :, 0], np.s_[:, :, -1]]
    weights = [axial.weights] * 2 + [radial.weights] * 2
    for side, place, coupling, weight in zip(
        SIDES, places, wall_couplings + end_couplings, weights, strict=True
    ):
        right[place] += coupling * weight * data.get(side, 0)
        if case.on_nodes and case.kinds[side] == "dirichlet":
            known[place] = data.get(side, 0)

    # Points that are one and the same share an unknown, and add their equations.
    unknown = np.arange(f.size).reshape(f.shape)
    if case.on_nodes and case.r[0] == 0:
        known[:, 0] = 0 if case.m > 0 else known[:, 0].mean(axis=0)
        unknown[:, 0] = unknown[0, 0]
    if case.on_nodes and case.kinds["top"] == "periodic":
        unknown[..., -1] = unknown[..., 0]
    solved = np.isnan(known)
    spread = sparse.csc_matrix(
        (np.ones(f.size), (np.arange(f.size), unknown.ravel())), (f.size, f.size)
    )
    spread = spread[:, np.unique(unknown[solved])]
    known = np.nan_to_num(known).ravel()
    right = spread.T @ (right.ravel() - matrix @ known)
    matrix = spread.T @ matrix @ spread

    if case.is_singular():
        border = (spread.T @ volumes.ravel())[:, None]
        matrix, right = sparse.bmat([[matrix, -border], [border.T, None]]), np.r_[right, 0]
    values = right
    if len(right):
        factors = splu(sparse.csc_matrix(matrix), permc_spec="MMD_AT_PLUS_A")
        values = factors.solve(right)
        values += factors.solve(right - matrix @ values)
    phi = (known + spread @ values[: spread.shape[1]]).reshape(case.f.shape)
    return phi, values[-1] if case.is_singular() else 0


def differences(line, phi, kinds, data, on_nodes):
    """-dphi/ds on the faces, along the last axis. NaN on a side of nodes that has no flux given."""
    outside = []
    for end, kind, values, outward in zip((0, -1), kinds, data, (-1, 1), strict=True):
        inside = phi[..., end]
        if kind == "neumann":
            outside.append(0 * inside - values)
        elif on_nodes:
            outside.append(np.nan * inside)
        elif kind == "dirichlet":
            outside.append(outward * (inside - values) / line.distances[end])
        else:
            outside.append((phi[..., -1] - phi[..., 0]) / (line.distances[0] + line.distances[-1]))
    between = -np.diff(phi) / line.distances[1:-1]
    return np.concatenate([outside[0][..., None], between, outside[1][..., None]], axis=-1)


def reference(case, reach):
    """phi, er, ez and the offset, with walls at the distance `reach` past the free sides."""
    spacings = {
        "outer": case.r[-1] - case.r[-2],
        "bottom": case.z[1] - case.z[0],
        "top": case.z[-1] - case.z[-2],
    }
    wide, (rows, columns) = moved(
        case, {"inner": 1} | {s: 12 + int(reach / h) for s, h in spacings.items()}
    )
    wide.kinds = {side: kind.replace("free", "neumann") for side, kind in wide.kinds.items()}
    phi, offset = closed_solution(wide)
    radial, axial = lines(wide)
    data = source_of(wide)[1]
    kinds, values = [wide.kinds[side] for side in SIDES], [data.get(side, 0) for side in SIDES]
    er = differences(radial, phi.swapaxes(-1, -2), kinds[:2], values[:2], case.on_nodes)
    ez = differences(axial, phi, kinds[2:], values[2:], case.on_nodes)
    if wide.r[0] == 0 and (case.m > 0 or phi.ndim == 3):
        er[..., 0] = np.nan  # The equations say nothing of a face with no area.
    er = er.swapaxes(-1, -2)[..., rows.start : rows.stop + 1, columns]
    ez = ez[..., rows, columns.start : columns.stop + 1]
    if case.on_nodes:
        for side, place in zip(
            SIDES, (er[..., 0, :], er[..., -1, :], ez[..., 0], ez[..., -1]), strict=True
        ):
            if case.kinds[side] == "free":
                place[...] = np.nan
    return phi[..., rows, columns], er, ez, offset


def imbalance(case, solution):
    """By how much the flux of the field out of each point's volume misses its source, at most.

    It is a share of the largest flux through a face.
    """
    radial, axial = lines(case)

    def fluxes(line, field):
        permittivities = np.r_[
            line.permittivity(0),
            line.distances[1:-1] / line.resistances[1:-1],
            line.permittivity(-1),
        ]
        return field * permittivities * line.areas

    through_r = (fluxes(radial, solution.er.T) * axial.weights[:, None]).T
    through_z = fluxes(axial, solution.ez) * radial.weights[:, None]
    volumes = np.outer(radial.volumes, axial.volumes)
    turning = case.m**2 * np.outer(radial.weights * over_r_squared(radial), axial.weights)
    source = volumes * (source_of(case)[0] - solution.source_offset)
    missed = np.diff(through_r, axis=0) + np.diff(through_z, axis=1) + source
    missed += (turning + case.screening**2 * volumes) * solution.potential
    if case.on_nodes and case.r[0] == 0 and case.m > 0:
        missed[0] = 0  # These nodes have no equation.
    scale = max(np.abs(part).max() for part in (through_r, through_z, source))
    return np.abs(missed).max() / scale


def every_combination():
    """The first radius, and the kinds of the four sides."""
    inner = [(0.0, "neumann"), (0.43, "dirichlet"), (0.43, "neumann"), (0.43, "free")]
    kinds = ("dirichlet", "neumann", "free")
    ends = [*itertools.product(kinds, kinds), ("periodic", "periodic")]
    for (first, kind), outer, pair in itertools.product(inner, kinds, ends):
        yield first, dict(zip(SIDES, (kind, outer, *pair), strict=True))


def random_case(random, steps, on_nodes, first, kinds, axial_steps=None, n_theta=None, **problem):
    """Radial steps of 0.05 to 0.2, equal axial ones of 0.1 unless given, and random data."""
    r = first + np.r_[0, np.cumsum(random.uniform(0.05, 0.2, steps[0]))]
    z = (
        np.linspace(0, 0.1 * steps[1], steps[1] + 1)
        if axial_steps is None
        else np.r_[0, np.cumsum(axial_steps)]
    )
    z = z + random.uniform(-2, 1)
    leading = () if n_theta is None else (n_theta,)
    nr, nz = len(r) - (not on_nodes), len(z) - (not on_nodes)
    data = {
        side: random.uniform(-1, 1, (*leading, nz if side in SIDES[:2] else nr))
        for side, kind in kinds.items()
        if kind in ("dirichlet", "neumann") and not (side == "inner" and first == 0)
    }
    return Case(
        r, z, on_nodes, kinds, 30 * random.uniform(-1, 1, (*leading, nr, nz)), data, **problem
    )

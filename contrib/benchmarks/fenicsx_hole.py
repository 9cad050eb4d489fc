"""Solves prm/micromorphic/hole.prm with FEniCSx and MUMPS. Reads mesh.json and writes result.json.

The weak form, quadrature, predictor and tolerance are Alveole's. Only assembly and solution are timed: the return map,
which is NumPy here, and the compilation of the forms are not.
"""
import json
import time
from contextlib import contextmanager
from itertools import product
from pathlib import Path
from typing import Any, Iterator

import numpy as np
import ufl
from dolfinx import fem, mesh
from mpi4py import MPI
from petsc4py import PETSc

Array = Any
HALF_WIDTH, PULL, TOLERANCE = 20, 0.4, 1e-9
GAUSS = [0.5 - 0.15 ** 0.5, 0.5, 0.5 + 0.15 ** 0.5]
COMPILER = {"cffi_extra_compile_args": ["-O3", "-march=native"]}
STIFFNESS = np.array([[464.0, 172, 0], [172, 239, 0], [0, 0, 105]])  # on xx, yy and the engineering shear


class Foam:
    """Backward Euler for the nickel foam, in the basis that makes stiffness and yield form diagonal."""

    def __init__(self, points: int) -> None:
        deviator = (np.eye(3) - 1 / 3)[:, :2]
        form = np.diag([0, 0, 3 * 1.49])
        form[:2, :2] = 1.5 * deviator.T @ np.diag([0.41, 1.8, 1.75]) @ deviator
        form[:2, :2] += 0.000682 * np.outer([1, 36.6], [1, 36.6])
        root = np.linalg.cholesky(STIFFNESS)
        self.rates, rotation = np.linalg.eigh(root.T @ form @ root)
        self.basis = root @ rotation
        self.state = self.trial_state = (np.zeros((points, 3)), np.zeros(points))  # plastic strain in the basis, p

    @staticmethod
    def hardening(p: Array) -> tuple[Array, Array]:
        stress = 0.3 - 0.51 * np.expm1(-611 * p) - 7442 * np.expm1(-0.0013 * p)
        return stress, 0.51 * 611 * np.exp(-611 * p) + 7442 * 0.0013 * np.exp(-0.0013 * p)

    def respond(self, strain: Array) -> tuple[Array, Array]:
        """Stresses and consistent tangents."""
        plastic, p = self.state
        trial = strain @ self.basis - plastic
        yields = np.sqrt(trial ** 2 @ self.rates) > (1 + 1e-11) * self.hardening(p)[0]
        flow = np.zeros_like(p)
        for _ in range(50):
            strength, slope = self.hardening(p + flow)
            divisor = strength[:, None] + np.outer(flow, self.rates)
            square = np.where(yields, (trial / divisor) ** 2 @ self.rates, 1)
            normal = self.rates * trial / divisor ** 2
            fall = np.where(yields, (normal * trial * (slope[:, None] + self.rates) / divisor).sum(1), 1)
            if np.abs(square - 1).max() < 1e-13:
                break
            flow += square * (np.sqrt(square) - 1) / fall
        shrink = strength[:, None] / divisor
        self.trial_state = (plastic + (1 - shrink) * trial, p + flow)
        softer = (yields * (strength - slope * flow) / fall)[:, None, None] * normal[:, :, None] * normal[:, None, :]
        return shrink * trial @ self.basis.T, self.basis @ (shrink[:, :, None] * np.eye(3) - softer) @ self.basis.T


def strain_of(w: Any) -> Any:
    return ufl.as_vector([w[0].dx(0), w[1].dx(1), w[0].dx(1) + w[1].dx(0)])


def micro_work(w: Any, v: Any, full: Any, reduced: Any) -> Any:
    chi, eta = (ufl.as_matrix([[f[2], f[3]], [f[4], f[5]]]) for f in (w, v))
    e, d = (ufl.grad(ufl.as_vector([f[0], f[1]])) - micro for f, micro in ((w, chi), (v, eta)))
    plane_lambda = 2 * 11000 * 17000 / (11000 + 2 * 17000)
    relative = plane_lambda * ufl.tr(e) * ufl.Identity(2) + 2 * 17000 * ufl.sym(e) + 2 * 10000 * ufl.skew(e)
    gradient = 111 * ufl.inner(ufl.grad(ufl.tr(chi)), ufl.grad(ufl.tr(eta)))
    gradient += 2 * 167 * ufl.inner(ufl.grad(chi), ufl.grad(eta))
    return ufl.inner(relative, d) * reduced + 0.1 ** 2 * gradient * full


class Sheet:
    def __init__(self, points: Array, cells: Array) -> None:
        cell = ufl.quadrilateral
        grid = mesh.create_mesh(MPI.COMM_SELF, cells, points, ufl.Mesh(ufl.VectorElement("Lagrange", cell, 2)))
        space = fem.FunctionSpace(grid, ufl.VectorElement("Lagrange", cell, 2, dim=6))
        self.cells = np.arange(len(cells), dtype=np.int32)
        self.unknowns = fem.Function(space)
        self.stress, self.tangent = (fem.Function(fem.FunctionSpace(grid, ufl.VectorElement(
            "Quadrature", cell, 4, dim=size, quad_scheme="default"))) for size in (3, 9))
        self.stations = self.stress.function_space.dofmap.list.array
        self.strain = fem.Expression(strain_of(self.unknowns), np.array(list(product(GAUSS, GAUSS))))
        self.foam = Foam(len(self.stations))

        x, y, _ = space.tabulate_dof_coordinates().T
        left, bottom, top = (6 * np.flatnonzero(np.abs(gap) < 1e-5) for gap in (x, y, y - HALF_WIDTH))
        self.pulled = top + 1
        self.pole = 6 * np.argmin(np.hypot(x, y - 1)) + 1
        self.held = np.unique(np.concatenate([left, left + 3, left + 4, bottom + 1, bottom + 3, bottom + 4,
                                              self.pulled])).astype(np.int32)
        self.weights = np.tile([1, 1] + 4 * [len(cells) ** 0.5 / HALF_WIDTH], len(x))  # of forces in a norm

        w, v = ufl.TrialFunction(space), ufl.TestFunction(space)
        full, reduced = (ufl.Measure("dx", grid, metadata={"quadrature_degree": degree}) for degree in (4, 2))
        moduli = ufl.as_matrix([[self.tangent[3 * i + j] for j in range(3)] for i in range(3)])
        self.force_form, self.tangent_form, constant_form = (fem.form(form, jit_params=COMPILER) for form in (
            ufl.inner(self.stress, strain_of(v)) * full, ufl.inner(moduli * strain_of(w), strain_of(v)) * full,
            micro_work(w, v, full, reduced)))
        self.seconds = {"wall": 0.0, "cpu": 0.0}
        with self.timed():
            self.constant = fem.petsc.assemble_matrix(constant_form)
            self.constant.assemble()
            self.matrix = self.constant.copy()
        self.matrix.setOption(PETSc.Mat.Option.KEEP_NONZERO_PATTERN, True)
        self.matrix.setOption(PETSc.Mat.Option.SPD, True)
        self.solver = PETSc.KSP().create(MPI.COMM_SELF)
        self.solver.setOperators(self.matrix)
        self.solver.setType("preonly")
        self.solver.getPC().setType("cholesky")
        self.solver.getPC().setFactorSolverType("mumps")
        self.iterations = 0

    @contextmanager
    def timed(self) -> Iterator[None]:
        wall, cpu = time.perf_counter(), time.process_time()
        yield
        self.seconds["wall"] += time.perf_counter() - wall
        self.seconds["cpu"] += time.process_time() - cpu

    def forces(self) -> Any:
        stress, tangent = self.foam.respond(self.strain.eval(self.cells).reshape(-1, 3))
        self.stress.x.array.reshape(-1, 3)[self.stations] = stress
        self.tangent.x.array.reshape(-1, 9)[self.stations] = tangent.reshape(-1, 9)
        with self.timed():
            forces = fem.petsc.assemble_vector(self.force_form)
            self.constant.multAdd(self.unknowns.vector, forces, forces)
        return forces

    def correct(self, forces: Any, pull: float) -> None:
        with self.timed():
            self.constant.copy(self.matrix, PETSc.Mat.Structure.SAME_NONZERO_PATTERN)
            fem.petsc.assemble_matrix(self.matrix, self.tangent_form)
            self.matrix.assemble()
            excess = forces.duplicate()
            excess.array[:] = 0
            excess.array[self.pulled] = self.unknowns.x.array[self.pulled] - pull
            self.matrix.zeroRowsColumns(self.held, 1.0, excess, forces)
            self.solver.solve(forces, excess)
        self.unknowns.x.array[:] -= excess.array
        self.iterations += 1

    def balance(self, pull: float) -> float:
        """Newton's method. Returns the force on the top."""
        for _ in range(25):
            forces = self.forces()
            scaled = self.weights * forces.array
            in_place = np.allclose(self.unknowns.x.array[self.pulled], pull, rtol=1e-10, atol=0)
            if in_place and np.linalg.norm(np.delete(scaled, self.held)) <= TOLERANCE * np.linalg.norm(scaled):
                self.foam.state = self.foam.trial_state
                return float(forces.array[self.pulled].sum())
            self.correct(forces, pull)
        raise RuntimeError("Newton's method did not converge")


def main() -> None:
    given = json.loads(Path("mesh.json").read_text())
    PETSc.Options().insertString("-mat_mumps_icntl_7 4 -mat_mumps_icntl_8 0")  # PORD, no scaling
    from_vtk = [0, 1, 3, 2, 4, 7, 5, 6, 8]
    sheet = Sheet(np.reshape(given["points"], (-1, 3))[:, :2], np.reshape(given["cells"], (-1, 9))[:, from_vtk])
    values = sheet.unknowns.x.array
    rate = np.zeros_like(values)
    for start, end in zip([0, *given["times"]], given["times"]):
        before = values.copy()
        values += (end - start) * rate
        force = sheet.balance(PULL * end)
        rate = (values - before) / (end - start)
    results = {"top.force_y": force, "pole.u_y": values[sheet.pole]}
    Path("result.json").write_text(json.dumps({"results": results, "iterations": sheet.iterations, **sheet.seconds}))


if __name__ == "__main__":
    main()

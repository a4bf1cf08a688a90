"""Has DOLFINx and PETSc partition a mesh by ParMETIS's functions, and prints their ghost cells.

`.ci/parmetis-callers` runs it on three ranks, with kcut's library preloaded and without.
"""

import numpy
from dolfinx import graph, mesh
from mpi4py import MPI
from petsc4py import PETSc

WORLD = MPI.COMM_WORLD
SIDES = [31, 23, 17]


def dolfinx_ghosts() -> int:
    ghosted = mesh.GhostMode.shared_facet
    partitioner = mesh.create_cell_partitioner(graph.partitioner_parmetis(), ghosted, 2)
    box = mesh.create_box(WORLD, [[0, 0, 0], SIDES], SIDES, partitioner=partitioner)
    return int(WORLD.allreduce(box.topology.index_map(3).num_ghosts))


def petsc_ghosts() -> int:
    plex = PETSc.DMPlex().createBoxMesh(SIDES, simplex=False, comm=WORLD)
    # With all cells on one rank, PETSc would call METIS. So it first deals them out in their order.
    plex.getPartitioner().setType(PETSc.Partitioner.Type.SIMPLE)
    plex.distribute()
    plex.getPartitioner().setType(PETSc.Partitioner.Type.PARMETIS)
    plex.distribute(overlap=1)
    _, end = plex.getHeightStratum(0)
    return int(WORLD.allreduce(end) - numpy.prod(SIDES))


ghosts = dolfinx_ghosts(), petsc_ghosts()
if WORLD.rank == 0:
    print(*ghosts)

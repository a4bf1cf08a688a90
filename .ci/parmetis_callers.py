"""Has DOLFINx and PETSc partition a box of tetrahedra, and prints their ghost cells.

`.ci/parmetis-callers` runs it on three ranks, with kcut's library preloaded and without.
"""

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
    box = mesh.create_box(MPI.COMM_SELF, [[0, 0, 0], SIDES], SIDES).geometry
    own = slice(None if WORLD.rank == 0 else 0)
    plex = PETSc.DMPlex().createFromCellList(3, box.dofmaps[0][own], box.x[own], comm=WORLD)
    # With all cells on one rank, PETSc would call METIS. So it first deals them out in their order.
    plex.getPartitioner().setType(PETSc.Partitioner.Type.SIMPLE)
    plex.distribute()
    plex.getPartitioner().setType(PETSc.Partitioner.Type.PARMETIS)
    plex.distribute(overlap=1)
    _, end = plex.getHeightStratum(0)
    return int(WORLD.allreduce(end) - len(box.dofmaps[0]))


ghosts = dolfinx_ghosts(), petsc_ghosts()
if WORLD.rank == 0:
    print(*ghosts)

/*
 * The functions of libkcut_metis: METIS's graph partitioning, served by kcut.
 *
 * A program that includes METIS's own metis.h does not need this file. If it
 * wants kcut_metis_last_error too, it includes this one second.
 *
 * Without metis.h, define a macro for each feature that the library was built
 * with: KCUT_METIS_IDX64, KCUT_METIS_REAL64, KCUT_METIS_5_2_1 or
 * KCUT_METIS_5_2_1_CONDA.
 */
#ifndef KCUT_METIS_H
#define KCUT_METIS_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifndef METIS_NOPTIONS

#ifdef KCUT_METIS_IDX64
typedef int64_t idx_t;
#else
typedef int32_t idx_t;
#endif

#ifdef KCUT_METIS_REAL64
typedef double real_t;
#else
typedef float real_t;
#endif

enum {
    METIS_OK = 1,
    METIS_ERROR_INPUT = -2,
    METIS_ERROR_MEMORY = -3,
    METIS_ERROR = -4
};

/* The length of an array of options. An option of -1 has its default. */
#define METIS_NOPTIONS 40

/*
 * The places of the options that kcut honours.
 *
 * PTYPE      for a mesh: 0 for the tighter balance of recursive bisection
 * OBJTYPE    what is minimised: the cut by default, or the volume (k-way only)
 * SEED       the same seed gives the same parts, on any number of threads
 * MINCONN    1 gives up more of the cut for fewer neighbours of each part
 * CONTIG     1 asks for connected parts
 * UFACTOR    the thousandths by which a part may pass its share: 30 for k-way,
 *            1 for recursive, and 10 for recursive with several constraints
 * NUMBERING  1 if xadj, adjncy and part count from 1, as in Fortran
 */
enum {
    METIS_OPTION_PTYPE = 0,
    METIS_OPTION_OBJTYPE = 1,
#if defined(KCUT_METIS_5_2_1_CONDA)
    METIS_OPTION_SEED = 9,
    METIS_OPTION_MINCONN = 12,
    METIS_OPTION_CONTIG = 13,
    METIS_OPTION_UFACTOR = 18,
    METIS_OPTION_NUMBERING = 19
#elif defined(KCUT_METIS_5_2_1)
    METIS_OPTION_SEED = 9,
    METIS_OPTION_MINCONN = 11,
    METIS_OPTION_CONTIG = 12,
    METIS_OPTION_UFACTOR = 17,
    METIS_OPTION_NUMBERING = 18
#else
    METIS_OPTION_SEED = 8,
    METIS_OPTION_MINCONN = 10,
    METIS_OPTION_CONTIG = 11,
    METIS_OPTION_UFACTOR = 16,
    METIS_OPTION_NUMBERING = 17
#endif
};

enum { METIS_OBJTYPE_CUT = 0, METIS_OBJTYPE_VOL = 1 };

/* Sets all METIS_NOPTIONS options to -1. */
int METIS_SetDefaultOptions(idx_t *options);

/*
 * Divides a graph into parts. Where the balance cannot be met, the result is
 * the nearest that was found. Only objval and part are written, and only if
 * the result is METIS_OK. Any other result prints a line to standard error.
 * Several threads may call it at once.
 *
 * Argument  Entries         Meaning (and what NULL stands for)
 * nvtxs     1               the number of vertices
 * ncon      1               the number of weights that each vertex has
 * xadj      nvtxs + 1       where each vertex's neighbours start in adjncy
 * adjncy    as xadj says    the neighbours; one end of an edge is enough
 * vwgt      nvtxs * ncon    the weights, vertex by vertex (all 1)
 * vsize     nvtxs           what each vertex sends, for the volume (all 1)
 * adjwgt    as adjncy       the edges' weights, for the cut (all 1)
 * nparts    1               the number of parts
 * tpwgts    nparts * ncon   the shares of each total, part by part (even)
 * ubvec     ncon            how many times its share a part may hold (UFACTOR)
 * options   METIS_NOPTIONS  see above (all -1)
 * objval    1               receives the cut's weight, or the volume
 * part      nvtxs           receives each vertex's part
 */
int METIS_PartGraphKway(idx_t *nvtxs, idx_t *ncon, idx_t *xadj, idx_t *adjncy,
                        idx_t *vwgt, idx_t *vsize, idx_t *adjwgt, idx_t *nparts,
                        real_t *tpwgts, real_t *ubvec, idx_t *options,
                        idx_t *objval, idx_t *part);

/* The same search, with a tighter balance by default. */
int METIS_PartGraphRecursive(idx_t *nvtxs, idx_t *ncon, idx_t *xadj, idx_t *adjncy,
                             idx_t *vwgt, idx_t *vsize, idx_t *adjwgt, idx_t *nparts,
                             real_t *tpwgts, real_t *ubvec, idx_t *options,
                             idx_t *objval, idx_t *part);

/*
 * Divides the cells of a mesh, of which two are neighbours if they share
 * ncommon nodes, or all but one of either's. Each node then gets the part of one
 * of its cells. The other arguments are as above, with one weight for each cell.
 *
 * ne, nn    1               the numbers of cells and of nodes
 * eptr      ne + 1          where each cell's nodes start in eind
 * eind      as eptr says    the nodes
 * epart     ne              receives each cell's part
 * npart     nn              receives each node's part
 */
int METIS_PartMeshDual(idx_t *ne, idx_t *nn, idx_t *eptr, idx_t *eind, idx_t *vwgt,
                       idx_t *vsize, idx_t *ncommon, idx_t *nparts, real_t *tpwgts,
                       idx_t *options, idx_t *objval, idx_t *epart, idx_t *npart);

/*
 * Divides the nodes, of which two are neighbours if they lie in one cell. The
 * weights are the nodes', and each cell gets the part of one of its nodes.
 */
int METIS_PartMeshNodal(idx_t *ne, idx_t *nn, idx_t *eptr, idx_t *eind, idx_t *vwgt,
                        idx_t *vsize, idx_t *nparts, real_t *tpwgts,
                        idx_t *options, idx_t *objval, idx_t *epart, idx_t *npart);

#endif /* What metis.h also has. */

/* Why this thread's last call failed, or "". The text lasts until its next call. */
const char *kcut_metis_last_error(void);

#ifdef __cplusplus
}
#endif

#endif

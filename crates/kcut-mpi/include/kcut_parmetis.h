/*
 * The functions of libkcut_parmetis: ParMETIS's graph partitioning, served by
 * kcut. A program that includes ParMETIS's own parmetis.h does not need this
 * file.
 *
 * Without metis.h, define a macro for each feature that the library was built
 * with: KCUT_METIS_IDX64 or KCUT_METIS_REAL64.
 */
#ifndef KCUT_PARMETIS_H
#define KCUT_PARMETIS_H

#include <mpi.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#if !defined(METIS_NOPTIONS) && !defined(KCUT_METIS_H)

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

enum { METIS_OK = 1, METIS_ERROR_INPUT = -2, METIS_ERROR_MEMORY = -3, METIS_ERROR = -4 };

#endif

#ifndef PARMETIS_PSR_COUPLED
#define PARMETIS_PSR_COUPLED 1
#define PARMETIS_PSR_UNCOUPLED 2
#endif

/*
 * Divides a graph that is spread over the ranks of *comm, which all call this
 * together. They all return the same code. Nothing is written after an error.
 *
 * Below, this rank has n vertices with m neighbours in all. An array with no
 * entries may be NULL, and so may xadj if n is 0.
 *
 * vtxdist  Each rank's first vertex, and then one past the last of all.
 * xadj     n + 1 entries: where each vertex's neighbours start in adjncy.
 * adjncy   m entries: the neighbours, by their numbers in the whole graph.
 * vwgt     n * *ncon entries: each vertex's weight in each constraint.
 * adjwgt   m entries: the weight of each edge.
 * wgtflag  1 to read adjwgt, 2 to read vwgt, 3 for both and 0 for neither.
 *          A weight that is not read is 1.
 * numflag  0 or 1: the first number in vtxdist, xadj, adjncy and part.
 * ncon     The number of constraints, each of which is balanced.
 * nparts   The number of parts. It need not be the number of ranks.
 * tpwgts   *nparts * *ncon entries: each part's share of each constraint.
 *          A constraint's shares add up to 1. NULL means even shares.
 * ubvec    *ncon entries: how many times its share a part may hold.
 *          NULL means 1.05.
 * options  NULL or {0} for the defaults, or else {1, ignored, seed}.
 * edgecut  Gets the weight of the whole cut.
 * part     n entries, which get each vertex's part.
 *
 * All ranks must give the same vtxdist, numflag, ncon and nparts. Of tpwgts,
 * ubvec and the seed, those of rank 0 count.
 */
int ParMETIS_V3_PartKway(idx_t *vtxdist, idx_t *xadj, idx_t *adjncy, idx_t *vwgt, idx_t *adjwgt,
                         idx_t *wgtflag, idx_t *numflag, idx_t *ncon, idx_t *nparts, real_t *tpwgts,
                         real_t *ubvec, idx_t *options, idx_t *edgecut, idx_t *part, MPI_Comm *comm);

/* Gives the same parts as PartKway. The coordinates, ndims and xyz, are not read. */
int ParMETIS_V3_PartGeomKway(idx_t *vtxdist, idx_t *xadj, idx_t *adjncy, idx_t *vwgt, idx_t *adjwgt,
                             idx_t *wgtflag, idx_t *numflag, idx_t *ndims, real_t *xyz, idx_t *ncon,
                             idx_t *nparts, real_t *tpwgts, real_t *ubvec, idx_t *options,
                             idx_t *edgecut, idx_t *part, MPI_Comm *comm);

/*
 * PartKway for the cells of a mesh. elmdist, eptr and elmwgt are as vtxdist,
 * xadj and vwgt, and eind lists each cell's nodes. Two cells are neighbours if
 * they have *ncommonnodes nodes in common, or all but one of either's.
 */
int ParMETIS_V3_PartMeshKway(idx_t *elmdist, idx_t *eptr, idx_t *eind, idx_t *elmwgt, idx_t *wgtflag,
                             idx_t *numflag, idx_t *ncon, idx_t *ncommonnodes, idx_t *nparts,
                             real_t *tpwgts, real_t *ubvec, idx_t *options, idx_t *edgecut,
                             idx_t *part, MPI_Comm *comm);

/*
 * Improves a partition, which part holds on entry. A number beyond the last
 * part is one that no longer exists.
 *
 * If there are as many parts as ranks, each vertex starts in the part of its
 * rank instead, unless options[3] is PARMETIS_PSR_UNCOUPLED. So the options
 * have four entries here, if the first is not 0.
 */
int ParMETIS_V3_RefineKway(idx_t *vtxdist, idx_t *xadj, idx_t *adjncy, idx_t *vwgt, idx_t *adjwgt,
                           idx_t *wgtflag, idx_t *numflag, idx_t *ncon, idx_t *nparts, real_t *tpwgts,
                           real_t *ubvec, idx_t *options, idx_t *edgecut, idx_t *part, MPI_Comm *comm);

/*
 * RefineKway where moving has a cost. It minimises *itr times the cut, plus
 * the sizes of the vertices that change parts.
 *
 * vsize    n entries: what it costs to move each vertex. NULL means 1.
 * itr      Positive. That of rank 0 counts.
 */
int ParMETIS_V3_AdaptiveRepart(idx_t *vtxdist, idx_t *xadj, idx_t *adjncy, idx_t *vwgt, idx_t *vsize,
                               idx_t *adjwgt, idx_t *wgtflag, idx_t *numflag, idx_t *ncon,
                               idx_t *nparts, real_t *tpwgts, real_t *ubvec, real_t *itr,
                               idx_t *options, idx_t *edgecut, idx_t *part, MPI_Comm *comm);

/* Why this thread's last call failed, or "". The text lasts until its next call. */
const char *kcut_parmetis_last_error(void);

#ifdef __cplusplus
}
#endif

#endif

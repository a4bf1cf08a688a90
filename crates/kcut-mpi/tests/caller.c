/* Calls every function of the library on any number of ranks, and counts each result again. `.ci/mpi` runs it. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "kcut_parmetis.h"

/* The graph is a grid of squares. */
enum { WIDTH = 40, HEIGHT = 24, N = WIDTH * HEIGHT, MOST_RANKS = 16, MOST_PARTS = 8 };

static MPI_Comm comm;
static int rank, ranks;

#define CHECK(condition)                                                        \
    do {                                                                        \
        if (!(condition)) {                                                     \
            printf("rank %d, line %d: %s\n", rank, __LINE__, #condition);       \
            printf("the last error is \"%s\"\n", kcut_parmetis_last_error());   \
            fflush(stdout);                                                     \
            MPI_Abort(MPI_COMM_WORLD, 1);                                       \
        }                                                                       \
    } while (0)

typedef enum { EVEN, FIRST_IS_EMPTY, ALL_ON_LAST } Layout;

typedef struct {
    idx_t vtxdist[MOST_RANKS + 1], xadj[N + 1], adjncy[4 * N], vwgt[2 * N], adjwgt[4 * N];
    idx_t wgtflag, numflag, ncon, nparts, options[4], edgecut, part[N];
    real_t tpwgts[2 * MOST_PARTS], ubvec[2];
    /* This rank's vertices, counted from 0. */
    int first, count;
} Call;

static int edge_weight(int u, int v) { return 1 + (u + v) % 5; }

static int vertex_weight(int v, int constraint) { return constraint == 0 ? 1 + v % 3 : v % WIDTH < 10; }

static int neighbours(int v, int found[4]) {
    int count = 0;
    if (v % WIDTH > 0) found[count++] = v - 1;
    if (v % WIDTH < WIDTH - 1) found[count++] = v + 1;
    if (v >= WIDTH) found[count++] = v - WIDTH;
    if (v < N - WIDTH) found[count++] = v + WIDTH;
    return count;
}

static int first_vertex(Layout layout, int of_rank) {
    if (of_rank == ranks) return N;
    if (layout == ALL_ON_LAST || of_rank == 0) return 0;
    return layout == EVEN ? N * of_rank / ranks : N * (of_rank - 1) / (ranks - 1);
}

static Call grid(Layout layout, idx_t numflag, idx_t wgtflag, idx_t ncon, idx_t nparts) {
    Call call = {.wgtflag = wgtflag, .numflag = numflag, .ncon = ncon, .nparts = nparts, .ubvec = {1.03, 1.08}};
    for (int other = 0; other <= ranks; other++) call.vtxdist[other] = first_vertex(layout, other) + numflag;
    for (int place = 0; place < nparts * ncon; place++) call.tpwgts[place] = 1.0 / nparts;
    call.first = first_vertex(layout, rank);
    call.count = first_vertex(layout, rank + 1) - call.first;
    call.xadj[0] = numflag;
    for (int row = 0, arcs = 0; row < call.count; row++) {
        int v = call.first + row, heads[4];
        for (int place = neighbours(v, heads) - 1; place >= 0; place--, arcs++) {
            call.adjncy[arcs] = heads[place] + numflag;
            call.adjwgt[arcs] = edge_weight(v, heads[place]);
        }
        call.xadj[row + 1] = arcs + numflag;
        for (int it = 0; it < ncon; it++) call.vwgt[row * ncon + it] = vertex_weight(v, it);
    }
    return call;
}

/* A rank with no vertices passes no arrays. */
#define OWN(array) (c->count > 0 ? c->array : NULL)
#define GRAPH c->vtxdist, OWN(xadj), OWN(adjncy), OWN(vwgt)
#define BALANCE &c->nparts, c->tpwgts, c->ubvec
#define RESULTS c->options, &c->edgecut, OWN(part), &comm

static int part_kway(Call *c) {
    return ParMETIS_V3_PartKway(GRAPH, OWN(adjwgt), &c->wgtflag, &c->numflag, &c->ncon, BALANCE, RESULTS);
}

static int part_geom_kway(Call *c) {
    idx_t ndims = 2;
    real_t xyz[2 * N] = {0};
    return ParMETIS_V3_PartGeomKway(GRAPH, OWN(adjwgt), &c->wgtflag, &c->numflag, &ndims, xyz, &c->ncon, BALANCE,
                                    RESULTS);
}

/* Each vertex becomes a cell with four corners. */
static int part_mesh_kway(Call *c, idx_t ncommonnodes) {
    for (int row = 0; row < c->count; row++) {
        const int v = c->first + row, corner = v + v / WIDTH + c->numflag;
        const idx_t corners[4] = {corner, corner + 1, corner + WIDTH + 2, corner + WIDTH + 1};
        memcpy(c->adjncy + 4 * row, corners, sizeof corners);
        c->xadj[row + 1] = 4 * (row + 1) + c->numflag;
    }
    return ParMETIS_V3_PartMeshKway(GRAPH, &c->wgtflag, &c->numflag, &c->ncon, &ncommonnodes, BALANCE, RESULTS);
}

static int refine_kway(Call *c) {
    return ParMETIS_V3_RefineKway(GRAPH, OWN(adjwgt), &c->wgtflag, &c->numflag, &c->ncon, BALANCE, RESULTS);
}

static int adaptive_repart(Call *c, idx_t *vsize, real_t itr) {
    return ParMETIS_V3_AdaptiveRepart(GRAPH, vsize, OWN(adjwgt), &c->wgtflag, &c->numflag, &c->ncon, BALANCE, &itr,
                                      RESULTS);
}

/* Gives the parts of all vertices, counted from 0, once the cut and the balance are found to be right. */
static void recount(const Call *call, int parts[N]) {
    memset(parts, 0, N * sizeof *parts);
    for (int row = 0; row < call->count; row++) parts[call->first + row] = call->part[row] - call->numflag;
    MPI_Allreduce(MPI_IN_PLACE, parts, N, MPI_INT, MPI_SUM, comm);

    int cut = 0, loads[2 * MOST_PARTS] = {0}, totals[2] = {0};
    for (int v = 0; v < N; v++) {
        CHECK(0 <= parts[v] && parts[v] < call->nparts);
        int heads[4];
        for (int place = neighbours(v, heads) - 1; place >= 0; place--)
            if (heads[place] < v && parts[heads[place]] != parts[v])
                cut += call->wgtflag & 1 ? edge_weight(v, heads[place]) : 1;
        for (int it = 0; it < call->ncon; it++) {
            const int weight = call->wgtflag & 2 ? vertex_weight(v, it) : 1;
            loads[parts[v] * call->ncon + it] += weight;
            totals[it] += weight;
        }
    }
    CHECK(cut == call->edgecut);
    for (int place = 0; place < call->nparts * call->ncon; place++) {
        const int it = place % call->ncon;
        CHECK(loads[place] <= totals[it] * call->tpwgts[place] * (call->ubvec[it] + 1e-4));
        CHECK(it > 0 || loads[place] > 0);
    }
}

static void graphs_and_meshes_are_partitioned(Layout layout) {
    int parts[N], others[N];
    Call call = grid(layout, 0, 0, 1, 2);
    CHECK(part_kway(&call) == METIS_OK);
    recount(&call, parts);
    CHECK(call.edgecut <= HEIGHT + 2);

    call = grid(layout, 1, 0, 1, 2);
    CHECK(part_geom_kway(&call) == METIS_OK);
    recount(&call, others);
    CHECK(memcmp(parts, others, sizeof parts) == 0);

    call = grid(layout, layout == EVEN, 2, 1, 5);
    CHECK(part_mesh_kway(&call, 2) == METIS_OK);
    recount(&call, parts);
}

static void weights_shares_and_the_seed_count(Layout layout) {
    int parts[3][N];
    for (int run = 0; run < 3; run++) {
        Call call = grid(layout, 0, 3, 2, 3);
        memcpy(call.tpwgts, (real_t[]){0.5, 0.2, 0.3, 0.3, 0.2, 0.5}, 6 * sizeof(real_t));
        memcpy(call.options, (idx_t[]){1, 0, run / 2}, 3 * sizeof(idx_t));
        CHECK(part_kway(&call) == METIS_OK);
        recount(&call, parts[run]);
    }
    CHECK(memcmp(parts[0], parts[1], sizeof parts[0]) == 0);
    CHECK(memcmp(parts[0], parts[2], sizeof parts[0]) != 0);
}

static void a_partition_is_improved(Layout layout) {
    int parts[N];
    /* Four stripes of six rows cut 120, and four quarters 64. */
    Call stripes = grid(layout, 1, 0, 1, 4), call;
    memcpy(stripes.options, (idx_t[]){1, 0, 0, PARMETIS_PSR_UNCOUPLED}, sizeof stripes.options);
    for (int row = 0; row < stripes.count; row++) stripes.part[row] = 1 + (stripes.first + row) / (N / 4);

    call = stripes;
    CHECK(refine_kway(&call) == METIS_OK);
    recount(&call, parts);
    CHECK(call.edgecut <= 120);

    call = stripes;
    CHECK(adaptive_repart(&call, NULL, 1e-3) == METIS_OK);
    CHECK(call.edgecut == 120 && memcmp(call.part, stripes.part, sizeof call.part) == 0);

    /* The first stripe is too dear to move. */
    idx_t vsize[N];
    for (int row = 0; row < stripes.count; row++) vsize[row] = stripes.part[row] == 1 ? 1000000 : 1;
    call = stripes;
    CHECK(adaptive_repart(&call, vsize, 1000) == METIS_OK);
    recount(&call, parts);
    CHECK(call.edgecut < 100);
    for (int v = 0; v < N / 4; v++) CHECK(parts[v] == 0);
}

static void coupled_parts_start_as_the_ranks(void) {
    Call call = grid(EVEN, 0, 0, 1, ranks);
    memset(call.part, -1, sizeof call.part);
    CHECK(adaptive_repart(&call, NULL, 1e-3) == METIS_OK);
    for (int row = 0; row < call.count; row++) CHECK(call.part[row] == rank);
}

/* Every rank must have the last one's error, and no results. `.ci/mpi` counts the lines that are printed. */
static void expect_refusal(int code, const Call *call, const char *cause) {
    char place[32];
    snprintf(place, sizeof place, "on rank %d, ", ranks - 1);
    CHECK(code == METIS_ERROR_INPUT && call->edgecut == 0);
    CHECK(strstr(kcut_parmetis_last_error(), place) && strstr(kcut_parmetis_last_error(), cause));
    if (rank == 0) printf("refused\n");
}

#define REFUSED(fault, function, cause)          \
    do {                                         \
        Call call = grid(EVEN, 0, 3, 1, 5);      \
        if (rank == ranks - 1) fault;            \
        expect_refusal(function, &call, cause);  \
    } while (0)

static void a_fault_on_one_rank_fails_on_all(void) {
    REFUSED(call.adjncy[3] = N, part_kway(&call), "adjncy[3] is 960");
    REFUSED(call.adjwgt[1] = -4, part_kway(&call), "adjwgt[1] is -4");
    REFUSED(call.vwgt[2] = -1, part_kway(&call), "vwgt[2] is -1");
    REFUSED(call.xadj[5] = 0, part_kway(&call), "xadj[5] is 0");
    REFUSED(call.count = 0, part_kway(&call), "xadj is NULL");
    REFUSED(call.wgtflag = 4, part_kway(&call), "wgtflag is 4");
    REFUSED(call.nparts = 0, part_kway(&call), "nparts is 0");
    REFUSED(call.ubvec[0] = 0.5, part_kway(&call), "the tolerance of constraint 0");
    REFUSED(call.tpwgts[0] = 0.9, part_kway(&call), "tpwgts adds up to");
    REFUSED(call.part[7] = -1, refine_kway(&call), "part[7] is -1");
    REFUSED((void)0, adaptive_repart(&call, NULL, rank < ranks - 1), "itr is 0");
    REFUSED((void)0, part_mesh_kway(&call, rank < ranks - 1), "ncommonnodes is 0");
    if (ranks > 1) {
        REFUSED(call.nparts = 4, part_kway(&call), "nparts differs");
        REFUSED(call.vtxdist[ranks]--, part_kway(&call), "vtxdist differs");
        REFUSED((void)0, (rank == ranks - 1 ? refine_kway : part_kway)(&call), "the function differs");
    }
}

static void use(MPI_Comm chosen) {
    comm = chosen;
    MPI_Comm_rank(comm, &rank);
    MPI_Comm_size(comm, &ranks);
}

int main(int argc, char **argv) {
    MPI_Init(&argc, &argv);
    use(MPI_COMM_WORLD);
    CHECK(ranks <= MOST_PARTS);
    for (Layout layout = EVEN; layout <= (ranks > 1 ? ALL_ON_LAST : EVEN); layout++) {
        graphs_and_meshes_are_partitioned(layout);
        weights_shares_and_the_seed_count(layout);
        a_partition_is_improved(layout);
    }
    coupled_parts_start_as_the_ranks();
    a_fault_on_one_rank_fails_on_all();

    use(MPI_COMM_SELF);
    graphs_and_meshes_are_partitioned(EVEN);
    return MPI_Finalize();
}

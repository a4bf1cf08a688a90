/* Calls the library as a C program would, with good arguments and bad. It prints only failed checks, to
 * standard output. The library's own lines go to standard error. */
#define _GNU_SOURCE
#ifdef WITH_METIS
#include <metis.h>
#endif
#include "kcut_metis.h"

#include <dirent.h>
#include <fenv.h>
#include <math.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

static int failures;

#define CHECK(condition) \
    ((condition) ? 0 : (failures++, printf("line %d: %s (%s)\n", __LINE__, #condition, kcut_metis_last_error())))

typedef struct {
    idx_t nvtxs, ncon, nparts, objval;
    idx_t *xadj, *adjncy, *vwgt, *vsize, *adjwgt, *part;
    real_t *tpwgts, *ubvec;
    idx_t options[METIS_NOPTIONS];
} Call;

static idx_t *filled(idx_t count, idx_t value) {
    idx_t *values = malloc(sizeof(idx_t) * (count + 1));
    for (idx_t place = 0; place < count; place++) values[place] = value;
    return values;
}

static Call grid(idx_t width, idx_t height, idx_t nparts) {
    idx_t n = width * height, arcs = 0;
    Call call = {.nvtxs = n, .ncon = 1, .nparts = nparts, .objval = -7};
    call.xadj = filled(n + 1, 0), call.adjncy = filled(4 * n, 0), call.part = filled(n, -7);
    for (idx_t v = 0; v < n; v++) {
        if (v % width > 0) call.adjncy[arcs++] = v - 1;
        if (v % width < width - 1) call.adjncy[arcs++] = v + 1;
        if (v >= width) call.adjncy[arcs++] = v - width;
        if (v < n - width) call.adjncy[arcs++] = v + width;
        call.xadj[v + 1] = arcs;
    }
    METIS_SetDefaultOptions(call.options);
    return call;
}

#define ARGUMENTS(c) \
    &(c)->nvtxs, &(c)->ncon, (c)->xadj, (c)->adjncy, (c)->vwgt, (c)->vsize, (c)->adjwgt, &(c)->nparts, \
    (c)->tpwgts, (c)->ubvec, (c)->options, &(c)->objval, (c)->part

static int kway(Call *call) { return METIS_PartGraphKway(ARGUMENTS(call)); }
static int recursive(Call *call) { return METIS_PartGraphRecursive(ARGUMENTS(call)); }

static idx_t members(const Call *call, idx_t part) {
    idx_t count = 0;
    for (idx_t v = 0; v < call->nvtxs; v++) count += call->part[v] == part;
    return count;
}

static int have_same_parts(const Call *a, const Call *b) {
    return memcmp(a->part, b->part, sizeof(idx_t) * a->nvtxs) == 0;
}

static void balances(void) {
    Call c = grid(20, 10, 2);
    CHECK(recursive(&c) == METIS_OK && c.objval == 10 && members(&c, 0) == 100);
    CHECK(strcmp(kcut_metis_last_error(), "") == 0);

    c.tpwgts = (real_t[]){0.75, 0.25};
    CHECK(recursive(&c) == METIS_OK && c.objval == 10 && members(&c, 0) == 150);

    /* Cutting off an end is cheapest. The tolerance allows that, but a part keeps half of its share. */
    c = grid(8, 1, 2);
    c.adjwgt = (idx_t[]){1, 1, 2, 2, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9};
    c.options[METIS_OPTION_UFACTOR] = 995;
    CHECK(kway(&c) == METIS_OK && c.objval == 2 && members(&c, c.part[0]) == 2);
    c.ubvec = (real_t[]){1.0};
    CHECK(kway(&c) == METIS_OK && c.objval == 9 && members(&c, 0) == 4);

    /* No balance is possible, and the heavy vertex ends up alone. */
    c = grid(5, 1, 2);
    c.vwgt = (idx_t[]){100, 1, 1, 1, 1};
    CHECK(kway(&c) == METIS_OK && c.objval == 1 && members(&c, c.part[0]) == 1);
}

static void options(void) {
    Call c = grid(4, 1, 2);
    c.vsize = (idx_t[]){1, 5, 7, 1};
    c.options[METIS_OPTION_OBJTYPE] = METIS_OBJTYPE_VOL;
    CHECK(kway(&c) == METIS_OK && c.objval == 12);

    /* The ends of a path make the lighter cut, but no connected part. */
    c = grid(4, 1, 2);
    c.adjwgt = (idx_t[]){1, 1, 9, 9, 1, 1};
    CHECK(kway(&c) == METIS_OK && c.objval == 2);
    c.options[METIS_OPTION_CONTIG] = 1;
    CHECK(kway(&c) == METIS_OK && c.objval == 9);

    Call usual = grid(61, 47, 60), few = grid(61, 47, 60);
    few.options[METIS_OPTION_MINCONN] = 1;
    CHECK(kway(&usual) == METIS_OK && kway(&few) == METIS_OK && !have_same_parts(&usual, &few));

    Call first = grid(40, 40, 7), again = grid(40, 40, 7), other = grid(40, 40, 7);
    other.options[METIS_OPTION_SEED] = 42;
    CHECK(kway(&first) == METIS_OK && kway(&again) == METIS_OK && kway(&other) == METIS_OK);
    CHECK(have_same_parts(&first, &again) && !have_same_parts(&first, &other));
}

static void odd_graphs(void) {
    /* A matrix's rows, with their diagonal, counted from 1. */
    Call c = grid(4, 1, 2);
    c.xadj = (idx_t[]){1, 3, 6, 9, 11}, c.adjncy = (idx_t[]){1, 2, 2, 1, 3, 3, 2, 4, 4, 3};
    c.options[METIS_OPTION_NUMBERING] = 1;
    CHECK(kway(&c) == METIS_OK && c.objval == 1 && members(&c, 1) == 2 && members(&c, 2) == 2);
    c.nparts = 1;
    CHECK(kway(&c) == METIS_OK && c.objval == 0 && members(&c, 1) == 4);

    /* Each edge of a path is listed at one end only, or with two weights. The heavier counts. */
    c = grid(4, 1, 2);
    c.adjwgt = (idx_t[]){9, 9, 1, 2, 9, 9};
    CHECK(kway(&c) == METIS_OK && c.objval == 2);
    c.xadj = (idx_t[]){0, 1, 2, 3, 3}, c.adjncy = (idx_t[]){1, 2, 3}, c.adjwgt = NULL;
    CHECK(kway(&c) == METIS_OK && c.objval == 1 && c.part[0] == c.part[1]);

    c = grid(3, 1, INT32_MAX);
    CHECK(kway(&c) == METIS_OK && c.objval == 2 && members(&c, c.part[0]) == 1);

    c = grid(4, 1, 2);
    c.xadj = filled(5, 0), c.adjncy = NULL;
    CHECK(kway(&c) == METIS_OK && c.objval == 0 && members(&c, 0) == 2);
    c.options[METIS_OPTION_CONTIG] = 1;
    CHECK(kway(&c) == METIS_OK && c.objval == 0 && members(&c, 0) == 2);
    /* A path of three and a lone vertex have no connected halves, so the balance wins. */
    c.xadj = (idx_t[]){0, 1, 3, 4, 4}, c.adjncy = (idx_t[]){1, 0, 2, 1};
    CHECK(kway(&c) == METIS_OK && c.objval == 1 && members(&c, 0) == 2);
    c.nvtxs = 0, c.part = NULL;
    CHECK(kway(&c) == METIS_OK && c.objval == 0);
}

/* After the change to a good call, both functions refuse it, say why, and write nothing. */
#define REFUSED(words, ...) \
    do { \
        Call c = grid(3, 1, 2); \
        idx_t *part = c.part; \
        __VA_ARGS__; \
        CHECK(kway(&c) == METIS_ERROR_INPUT && recursive(&c) == METIS_ERROR_INPUT); \
        CHECK(strstr(kcut_metis_last_error(), words) && c.objval == -7 && part[0] == -7); \
    } while (0)

static void bad_arguments(void) {
    REFUSED("nvtxs is -1", c.nvtxs = -1);
    REFUSED("ncon is 0", c.ncon = 0);
    REFUSED("nparts is 0", c.nparts = 0);
    REFUSED("xadj is NULL", c.xadj = NULL);
    REFUSED("adjncy is NULL", c.adjncy = NULL);
    REFUSED("part is NULL", c.part = NULL);
    REFUSED("not aligned", c.adjncy = (idx_t *)((char *)c.adjncy + 1));
    REFUSED("xadj[0] is 1", c.xadj[0] = 1);
    REFUSED("xadj[0] is 0", c.options[METIS_OPTION_NUMBERING] = 1);
    REFUSED("xadj[3] is -4", c.xadj[3] = -4);
    REFUSED("is 3, but the vertices", c.adjncy[0] = 3);
    REFUSED("is -1, but the vertices", c.adjncy[0] = -1);
    REFUSED("negative", c.adjwgt = (idx_t[]){-1, -1, 1, 1});
    REFUSED("vwgt[1] is -1", c.vwgt = (idx_t[]){1, -1, 1});
    REFUSED("tpwgts adds up to 1.5", c.tpwgts = (real_t[]){1.0, 0.5});
    REFUSED("tpwgts[1] is 0", c.tpwgts = (real_t[]){1.0, 0.0});
    REFUSED("tpwgts[0] is NaN", c.tpwgts = (real_t[]){NAN, 0.5});
    REFUSED("tolerance", c.ubvec = (real_t[]){0.03});
    REFUSED("tolerance", c.ubvec = (real_t[]){NAN});
    REFUSED("METIS_OPTION_OBJTYPE", c.options[METIS_OPTION_OBJTYPE] = 2);
    REFUSED("METIS_OPTION_CONTIG", c.options[METIS_OPTION_CONTIG] = 2);
    REFUSED("METIS_OPTION_UFACTOR", c.options[METIS_OPTION_UFACTOR] = 0);
    REFUSED("METIS_OPTION_NUMBERING", c.options[METIS_OPTION_NUMBERING] = 2);

    Call c = grid(3, 1, 2);
    idx_t *none = NULL;
    CHECK(METIS_PartGraphKway(none, none, none, none, none, none, none, none, NULL, NULL, none, none, none) ==
          METIS_ERROR_INPUT);
    CHECK(METIS_PartGraphKway(&c.nvtxs, &c.ncon, c.xadj, c.adjncy, none, none, none, &c.nparts, NULL, NULL, none,
                              none, c.part) == METIS_ERROR_INPUT);
    CHECK(METIS_SetDefaultOptions(NULL) == METIS_ERROR_INPUT);
}

/* What callers of another build of METIS would pass. */
static void other_builds(void) {
    static _Alignas(8) int32_t narrow_xadj[8] = {0, 1, 3, 4};
    static int64_t wide_xadj[] = {0, 1, 3, 4};
    static _Alignas(8) float narrow_shares[4] = {0.5, 0.5}, narrow_tolerance[2] = {1.03};
    static double wide_shares[] = {0.5, 0.5}, wide_tolerance[] = {1.03};
    int has_wide_integers = sizeof(idx_t) == 8, has_wide_reals = sizeof(real_t) == 8;

    REFUSED("bits", c.xadj = has_wide_integers ? (void *)narrow_xadj : (void *)wide_xadj);
    REFUSED("tpwgts", c.tpwgts = has_wide_reals ? (void *)narrow_shares : (void *)wide_shares);
    REFUSED("tolerance", c.ubvec = has_wide_reals ? (void *)narrow_tolerance : (void *)wide_tolerance);
    /* A later version's ufactor, and an earlier one's numbering. */
    REFUSED("options[", c.options[METIS_OPTION_UFACTOR + 1] = 30);
    REFUSED("options[", c.options[METIS_OPTION_NUMBERING - 1] = 0);
}

static int thread_count(void) {
    int count = 0;
    DIR *tasks = opendir("/proc/self/task");
    for (struct dirent *entry; (entry = readdir(tasks));) count += entry->d_name[0] != '.';
    closedir(tasks);
    return count;
}

static void *on_thread(void *call) { return (void *)(intptr_t)kway(call); }

static void threads(void) {
    Call alone = grid(150, 150, 8), shared = grid(150, 150, 8), beside = grid(150, 150, 8);
    CHECK(kway(&alone) == METIS_OK && thread_count() == 1);

    pthread_t thread;
    void *code;
    pthread_create(&thread, NULL, on_thread, &beside);
    CHECK(kway(&shared) == METIS_OK);
    pthread_join(thread, &code);
    CHECK((intptr_t)code == METIS_OK && have_same_parts(&alone, &beside));

    setenv("KCUT_THREADS", "3", 1);
    CHECK(kway(&shared) == METIS_OK && have_same_parts(&alone, &shared));
    setenv("KCUT_PRESET", "fast", 1);
    CHECK(kway(&shared) == METIS_OK && !have_same_parts(&alone, &shared));

    REFUSED("KCUT_THREADS", setenv("KCUT_THREADS", "many", 1));
    REFUSED("KCUT_PRESET", setenv("KCUT_PRESET", "quick", 1));
    unsetenv("KCUT_THREADS"), unsetenv("KCUT_PRESET");
}

int metis_partgraphkway_(idx_t *, idx_t *, idx_t *, idx_t *, idx_t *, idx_t *, idx_t *, idx_t *, real_t *,
                         real_t *, idx_t *, idx_t *, idx_t *);

/* A strip of six triangles on eight nodes. */
static void meshes(void) {
    idx_t cells = 6, nodes = 8, common = 2, nparts = 2, cut, of_cells[6], of_nodes[8], options[METIS_NOPTIONS];
    idx_t starts[7], corners[18];
    METIS_SetDefaultOptions(options);
    for (idx_t base = 0; base <= 1; base++) {
        options[METIS_OPTION_NUMBERING] = base;
        for (idx_t cell = 0; cell <= cells; cell++) starts[cell] = base + 3 * cell;
        for (idx_t place = 0; place < 18; place++) corners[place] = base + place / 3 + place % 3;

#define MESH &cells, &nodes, starts, corners, NULL, NULL
#define RESULTS &nparts, NULL, options, &cut, of_cells, of_nodes
#define ARE_HALVES(p, half) (p[0] == p[half - 1] && p[half] == p[2 * half - 1] && p[0] + p[half] == 2 * base + 1)
        CHECK(METIS_PartMeshDual(MESH, &common, RESULTS) == METIS_OK && cut == 1);
        CHECK(ARE_HALVES(of_cells, 3) && ARE_HALVES(of_nodes, 4) && of_cells[0] == of_nodes[0]);
        CHECK(METIS_PartMeshNodal(MESH, RESULTS) == METIS_OK && cut == 3);
        CHECK(ARE_HALVES(of_cells, 3) && ARE_HALVES(of_nodes, 4) && of_cells[0] == of_nodes[0]);
    }
    corners[4] = 9;
    CHECK(METIS_PartMeshNodal(MESH, RESULTS) == METIS_ERROR_INPUT && strstr(kcut_metis_last_error(), "eind[4] is 9"));
    corners[4] = 3, starts[1] = starts[0];
    CHECK(METIS_PartMeshDual(MESH, &common, RESULTS) == METIS_ERROR_INPUT && strstr(kcut_metis_last_error(), "no nodes"));

    Call c = grid(6, 1, 2);
    CHECK(metis_partgraphkway_(ARGUMENTS(&c)) == METIS_OK && c.objval == 1);
}

static void little_memory(void) {
    Call c = grid(1000, 1000, 8);
    struct rlimit before, tight;
    getrlimit(RLIMIT_AS, &before);
    tight = before, tight.rlim_cur = 150 << 20;
    setrlimit(RLIMIT_AS, &tight);
    CHECK(kway(&c) == METIS_ERROR_MEMORY);
    setrlimit(RLIMIT_AS, &before);
}

#ifdef WITH_METIS
/* METIS still serves what we do not. */
static void through_metis(void) {
    idx_t order[6], inverse[6];
    Call c = grid(6, 1, 2);
    CHECK(METIS_NodeND(&c.nvtxs, c.xadj, c.adjncy, NULL, NULL, order, inverse) == METIS_OK);
}
#endif

int main(void) {
    /* Solvers trap these. A call must neither set one off, nor lose the setting. */
    int traps = FE_DIVBYZERO | FE_INVALID | FE_OVERFLOW;
    int can_trap = feenableexcept(traps) != -1;
    little_memory();
    balances();
    options();
    odd_graphs();
    bad_arguments();
    other_builds();
    threads();
    meshes();
#ifdef WITH_METIS
    through_metis();
#endif
    CHECK(!can_trap || fegetexcept() == traps);
    return failures > 0;
}

// Preloaded into a rank, this measures its CPU time outside MPI, the bytes that it sends, and its peak memory.
// MPI waits by spinning, so the time inside its calls says nothing where ranks share cores.
//
// At MPI_Finalize it prints one line: `meter SECONDS BYTES PEAK_BYTES CALLS`. Bytes count once for each other
// rank that they are meant for, and those of a reduction count once. Persistent requests are not counted.

#include <mpi.h>
#include <stdio.h>
#include <sys/resource.h>
#include <time.h>

static double seconds_inside, bytes_sent;
static long calls;

static double cpu_seconds(clockid_t clock) {
    struct timespec now;
    clock_gettime(clock, &now);
    return now.tv_sec + now.tv_nsec * 1e-9;
}

static int own_rank(MPI_Comm comm) {
    int rank;
    PMPI_Comm_rank(comm, &rank);
    return rank;
}

static int others(MPI_Comm comm) {
    int size;
    PMPI_Comm_size(comm, &size);
    return size - 1;
}

static double bytes(int count, MPI_Datatype type) {
    int size = 0;
    if (count > 0) PMPI_Type_size(type, &size);
    return (double)count * size;
}

static double bytes_to_others(const int counts[], MPI_Datatype type, MPI_Comm comm) {
    double sum = 0;
    for (int rank = 0; rank <= others(comm); rank++)
        if (rank != own_rank(comm)) sum += bytes(counts[rank], type);
    return sum;
}

#define METER(name, parameters, arguments, sent)                        \
    int MPI_##name parameters {                                         \
        const double start = cpu_seconds(CLOCK_THREAD_CPUTIME_ID);      \
        bytes_sent += sent;                                             \
        calls++;                                                        \
        const int code = PMPI_##name arguments;                         \
        seconds_inside += cpu_seconds(CLOCK_THREAD_CPUTIME_ID) - start; \
        return code;                                                    \
    }

#define SENT const void *in, int n, MPI_Datatype t
#define SENT_EACH const void *in, const int ns[], const int at[], MPI_Datatype t
#define GOT void *out, int m, MPI_Datatype u
#define GOT_EACH void *out, const int ms[], const int to[], MPI_Datatype u
#define REDUCED const void *in, void *out, int n, MPI_Datatype t, MPI_Op op
#define PEER int peer, int tag, MPI_Comm c
#define ROOT int root, MPI_Comm c
#define IS_ROOT (own_rank(c) == root)

METER(Init, (int *argc, char ***argv), (argc, argv), 0)
METER(Init_thread, (int *argc, char ***argv, int asked, int *got), (argc, argv, asked, got), 0)
METER(Comm_dup, (MPI_Comm c, MPI_Comm *made), (c, made), 0)
METER(Comm_split, (MPI_Comm c, int colour, int key, MPI_Comm *made), (c, colour, key, made), 0)
METER(Comm_create, (MPI_Comm c, MPI_Group group, MPI_Comm *made), (c, group, made), 0)

METER(Send, (SENT, PEER), (in, n, t, peer, tag, c), bytes(n, t))
METER(Ssend, (SENT, PEER), (in, n, t, peer, tag, c), bytes(n, t))
METER(Sendrecv, (SENT, int peer, int tag, GOT, int source, int wanted, MPI_Comm c, MPI_Status *s),
      (in, n, t, peer, tag, out, m, u, source, wanted, c, s), bytes(n, t))
METER(Isend, (SENT, PEER, MPI_Request *r), (in, n, t, peer, tag, c, r), bytes(n, t))
METER(Recv, (GOT, PEER, MPI_Status *s), (out, m, u, peer, tag, c, s), 0)
METER(Probe, (PEER, MPI_Status *s), (peer, tag, c, s), 0)
METER(Mprobe, (PEER, MPI_Message *got, MPI_Status *s), (peer, tag, c, got, s), 0)
METER(Mrecv, (GOT, MPI_Message *got, MPI_Status *s), (out, m, u, got, s), 0)
METER(Iprobe, (PEER, int *flag, MPI_Status *s), (peer, tag, c, flag, s), 0)
METER(Test, (MPI_Request *r, int *flag, MPI_Status *s), (r, flag, s), 0)
METER(Wait, (MPI_Request *r, MPI_Status *s), (r, s), 0)
METER(Waitall, (int n, MPI_Request r[], MPI_Status *s), (n, r, s), 0)
METER(Waitany, (int n, MPI_Request r[], int *which, MPI_Status *s), (n, r, which, s), 0)

METER(Barrier, (MPI_Comm c), (c), 0)
METER(Bcast, (GOT, ROOT), (out, m, u, root, c), IS_ROOT ? others(c) * bytes(m, u) : 0)
METER(Reduce, (REDUCED, ROOT), (in, out, n, t, op, root, c), bytes(n, t))
METER(Allreduce, (REDUCED, MPI_Comm c), (in, out, n, t, op, c), bytes(n, t))
METER(Scan, (REDUCED, MPI_Comm c), (in, out, n, t, op, c), bytes(n, t))
METER(Exscan, (REDUCED, MPI_Comm c), (in, out, n, t, op, c), bytes(n, t))
METER(Gather, (SENT, GOT, ROOT), (in, n, t, out, m, u, root, c), IS_ROOT ? 0 : bytes(n, t))
METER(Gatherv, (SENT, GOT_EACH, ROOT), (in, n, t, out, ms, to, u, root, c), IS_ROOT ? 0 : bytes(n, t))
METER(Scatter, (SENT, GOT, ROOT), (in, n, t, out, m, u, root, c), IS_ROOT ? others(c) * bytes(n, t) : 0)
METER(Scatterv, (SENT_EACH, GOT, ROOT), (in, ns, at, t, out, m, u, root, c),
      IS_ROOT ? bytes_to_others(ns, t, c) : 0)
METER(Allgather, (SENT, GOT, MPI_Comm c), (in, n, t, out, m, u, c), others(c) * bytes(m, u))
METER(Allgatherv, (SENT, GOT_EACH, MPI_Comm c), (in, n, t, out, ms, to, u, c),
      others(c) * bytes(ms[own_rank(c)], u))
METER(Alltoall, (SENT, GOT, MPI_Comm c), (in, n, t, out, m, u, c), others(c) * bytes(m, u))
METER(Alltoallv, (SENT_EACH, GOT_EACH, MPI_Comm c), (in, ns, at, t, out, ms, to, u, c),
      bytes_to_others(ns, t, c))

int MPI_Finalize(void) {
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    const double seconds = cpu_seconds(CLOCK_PROCESS_CPUTIME_ID) - seconds_inside;
    fprintf(stderr, "meter %.3f %.0f %ld %ld\n", seconds, bytes_sent, usage.ru_maxrss * 1024, calls);
    return PMPI_Finalize();
}

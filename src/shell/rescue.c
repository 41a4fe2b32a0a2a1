#include "shell/rescue.h"

#include <gmp.h>
#include <malloc.h>
#include <pthread.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include "session/recovery.h"
#include "view/terminal/screen.h"

/* Address space that is never touched, and so costs nothing until there is a limit on it. */
typedef struct {
    size_t size;
    void *_Atomic block;
} Reserve;

static Reserve for_stopping = {.size = 16 << 20}, for_saving = {.size = 2 << 20};
static Session *_Atomic rescued;
static atomic_bool ran_short;

static void reserve_fill(Reserve *reserve) {
    if (reserve->block)
        return;
    void *block =
        mmap(NULL, reserve->size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    reserve->block = block == MAP_FAILED ? NULL : block;
}

static void reserve_release(Reserve *reserve) {
    void *block = atomic_exchange(&reserve->block, NULL);
    if (block)
        munmap(block, reserve->size);
}

/* The workspace changes only between the library's calls, so it is whole on whichever thread. */
static void keep_work(void) {
    Session *session = atomic_exchange(&rescued, NULL);
    if (!session)
        return;
    reserve_release(&for_stopping);
    reserve_release(&for_saving);
    screen_abandon();
    if (ran_short)
        fputs("error: not enough memory to go on\n", stderr);
    if (recovery_keep(session) != SPC_OK)
        fprintf(stderr, "error: %s\n", session->ctx.error);
}

static void *resize_or_end(void *block, size_t old_size, size_t size) {
    static pthread_mutex_t one_at_a_time = PTHREAD_MUTEX_INITIALIZER;
    (void)old_size;
    void *resized = realloc(block, size);
    if (resized)
        return resized;
    pthread_mutex_lock(&one_at_a_time);
    Session *session = rescued;
    ran_short = true;
    if (session)
        session->signals->interrupt = 1;
    reserve_release(&for_stopping);
    resized = realloc(block, size);
    if (!resized) {
        keep_work();
        fflush(NULL);
        _exit(EXIT_FAILURE);
    }
    pthread_mutex_unlock(&one_at_a_time);
    return resized;
}

static void *allocate_or_end(size_t size) {
    void *block = malloc(size);
    return block ? block : resize_or_end(NULL, 0, size);
}

/* malloc sets 64 MB of address space aside for each thread that allocates. Under a limit, the first
 * threads would so take the room for the later ones' stacks, and OpenMP would abort. */
static void share_one_heap_if_limited(void) {
    struct rlimit space;
    if (getrlimit(RLIMIT_AS, &space) == 0 && space.rlim_cur != RLIM_INFINITY)
        mallopt(M_ARENA_MAX, 1);
}

void rescue_begin(Session *session) {
    rescued = session;
    share_one_heap_if_limited();
    reserve_fill(&for_saving);
    reserve_fill(&for_stopping);
    mp_set_memory_functions(allocate_or_end, resize_or_end, NULL);
    atexit(keep_work);
}

void rescue_end(void) {
    rescued = NULL;
}

Status rescue_explain(Session *session, Status status) {
    bool was_short = atomic_exchange(&ran_short, false);
    if (!for_stopping.block)
        malloc_trim(0); /* the heap may have grown into its place */
    reserve_fill(&for_stopping);
    if (!was_short || status != SPC_CANCELLED || session->signals->ending)
        return status;
    session->signals->interrupt = 0;
    return OUT_OF_MEMORY(&session->ctx);
}

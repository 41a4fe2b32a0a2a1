#include "core/threads.h"

#include <omp.h>
#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <sys/param.h>
#include <sys/resource.h>
#include <unistd.h>

enum { MOST_THREADS = 1024, STACK_SHARE = 4, MOST_WAITS = 100000 };

typedef struct {
    pthread_t thread;
    pthread_mutex_t *gate;
    pid_t id;
} Probe;

static void *wait_at_gate(void *argument) {
    Probe *probe = argument;
    probe->id = gettid();
    pthread_mutex_lock(probe->gate);
    pthread_mutex_unlock(probe->gate);
    return NULL;
}

/* A thread that was joined counts against the limit a moment longer. */
static void await_removal(pid_t id) {
    for (int waits = 0; waits < MOST_WAITS && tgkill(getpid(), id, 0) == 0; waits++)
        sched_yield();
}

/* How many more threads can run at once, up to `wanted`. */
static int count_startable(int wanted) {
    Probe probes[MOST_THREADS];
    pthread_mutex_t gate = PTHREAD_MUTEX_INITIALIZER;
    int started = 0;
    pthread_mutex_lock(&gate);
    for (; started < wanted; started++) {
        probes[started].gate = &gate;
        if (pthread_create(&probes[started].thread, NULL, wait_at_gate, &probes[started]) != 0)
            break;
    }
    pthread_mutex_unlock(&gate);
    for (int i = 0; i < started; i++) {
        pthread_join(probes[i].thread, NULL);
        await_removal(probes[i].id);
    }
    return started;
}

/* Under a limit on memory, most of it is for the work and not for stacks. */
static int stacks_allowed(void) {
    size_t stack = 0;
    pthread_attr_t defaults;
    if (pthread_attr_init(&defaults) == 0) {
        pthread_attr_getstacksize(&defaults, &stack);
        pthread_attr_destroy(&defaults);
    }
    struct rlimit space, data;
    if (stack == 0 || getrlimit(RLIMIT_AS, &space) != 0 || getrlimit(RLIMIT_DATA, &data) != 0)
        return MOST_THREADS - 1;
    return (int)MIN(MIN(space.rlim_cur, data.rlim_cur) / STACK_SHARE / stack, MOST_THREADS - 1);
}

static int lead_team(int size) {
    int members = 0;
#pragma omp parallel num_threads(size)
#pragma omp master
    members = omp_get_num_threads();
    return members;
}

static int start_team(int wanted) {
    /* The new threads inherit the mask, which leaves signals to the thread that waits for them. */
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    int allowed = stacks_allowed(), more = MIN(wanted - 1, allowed);
    int started = count_startable(more);
    /* At a limit, some are left to others. */
    int members = lead_team(1 + (started == more ? more : started / 2));
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return members;
}

int threads_reserve(int wanted) {
    /* OpenMP keeps a team for each thread that has led one, so this is kept alike. */
    static _Thread_local int asked, granted;
    if (wanted <= 1 || omp_in_parallel())
        return 1;
    if (wanted != asked) {
        asked = wanted;
        granted = start_team(wanted);
    }
    return granted;
}

bool thread_start(pthread_t *thread, size_t stack_size, void *(*run)(void *), void *argument) {
    pthread_attr_t attributes;
    sigset_t all, before;
    pthread_attr_init(&attributes);
    if (stack_size > 0)
        pthread_attr_setstacksize(&attributes, stack_size);
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    int failure = pthread_create(thread, &attributes, run, argument);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    pthread_attr_destroy(&attributes);
    return !failure;
}

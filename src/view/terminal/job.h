/* An analysis on a thread of its own, so that the keys never wait for it. */
#pragma once

#include <pthread.h>

#include "core/context.h"

typedef struct Job {
    Context ctx;
    Status (*work)(Context *ctx, void *data);
    void (*release)(void *data);
    void *data;
    Status status;
    pthread_t thread;
    atomic_int cancel, finished;
    pthread_mutex_t lock;
    Progress progress;
    struct Job *next; /* among the abandoned */
} Job;

/* Takes over `data`, which may be NULL for memory that ran out. NULL if it cannot start. */
Job *job_start(const Context *like, Status (*work)(Context *, void *), void (*release)(void *),
               void *data);
Progress job_progress(Job *job);

/* Asks a job to stop, without waiting for it, and moves it to a list. */
void job_abandon(Job **job, Job **abandoned);
/* Frees the abandoned jobs that have ended; with `wait`, all of them. */
void jobs_collect(Job **abandoned, bool wait);

#include "view/terminal/job.h"

#include "core/memory.h"
#include "core/threads.h"

static void remember_progress(void *listener, const Progress *progress) {
    Job *job = listener;
    pthread_mutex_lock(&job->lock);
    job->progress = *progress;
    pthread_mutex_unlock(&job->lock);
}

Progress job_progress(Job *job) {
    pthread_mutex_lock(&job->lock);
    Progress progress = job->progress;
    pthread_mutex_unlock(&job->lock);
    return progress;
}

static void *run(void *argument) {
    Job *job = argument;
    job->status = job->work(&job->ctx, job->data);
    job->finished = 1;
    return NULL;
}

Job *job_start(const Context *like, Status (*work)(Context *, void *), void (*release)(void *),
               void *data) {
    AUTO_FREE Job *job = data ? mem_alloc(1, sizeof *job) : NULL;
    if (job) {
        *job = (Job){{&job->cancel, remember_progress, .listener = job, .threads = like->threads},
                     work,
                     release,
                     data,
                     .lock = PTHREAD_MUTEX_INITIALIZER};
        if (thread_start(&job->thread, 0, run, job))
            return TAKE(job);
    }
    if (data)
        release(data);
    return NULL;
}

void job_abandon(Job **job, Job **abandoned) {
    Job *taken = TAKE(*job);
    if (!taken)
        return;
    taken->cancel = 1;
    taken->next = *abandoned;
    *abandoned = taken;
}

void jobs_collect(Job **abandoned, bool wait) {
    while (*abandoned) {
        Job *job = *abandoned;
        if (!wait && !job->finished) {
            abandoned = &job->next;
            continue;
        }
        *abandoned = job->next;
        pthread_join(job->thread, NULL);
        job->release(job->data);
        free(job);
    }
}

#include "session/snapshot_writer.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "analysis/network.h"
#include "core/threads.h"
#include "session/snapshot.h"

enum { STACK_SIZE = 1 << 20, PAUSE_NANOSECONDS = 100000000 };
/* Rough times to write an entry or a label, and a value; and the most that counts as prompt. */
static const double ENTRY_SECONDS = 5e-8, VALUE_SECONDS = 1.5e-6, PROMPT_SECONDS = 1;

/* The file of a pattern. One with no pattern holds an earlier version of the one with its name. */
typedef struct {
    NamedPattern of;
    int64_t number;
} Part;

struct SnapshotWriter {
    pthread_t thread;
    pthread_mutex_t lock; /* for these four */
    pthread_cond_t wakeup;
    PatternSet pending;
    bool has_pending, is_stopping;
    char error[MESSAGE_SIZE];

    /* The writer's own, but for `cancel`. */
    int folder;
    PatternSet wanted;
    Part *parts;
    size_t part_count, part_capacity;
    int64_t last_number;
    const Pattern *slow; /* being written, with pauses for the others */
    atomic_int cancel;
};

double writing_seconds(const Pattern *p) {
    double values = !p->value || has_exact_integers(p) || pattern_is_grid(p) ? 0
                    : p->imaginary                                           ? 2
                                                                             : 1;
    double labels = (double)(labels_bytes(p->labels[ROWS]) + labels_bytes(p->labels[COLUMNS])) / 8;
    return (p->nnz + labels) * ENTRY_SECONDS + p->nnz * values * VALUE_SECONDS;
}

bool is_slow_to_write(const Pattern *p) {
    return writing_seconds(p) > PROMPT_SECONDS;
}

static bool set_holds(const PatternSet *set, const Pattern *pattern) {
    for (size_t i = 0; i < set->count; i++)
        if (set->at[i].pattern == pattern)
            return true;
    return false;
}

/* The part that has this very pattern, or else the newest that was written under its name. */
static Part *best_part(const SnapshotWriter *w, const NamedPattern *wanted) {
    Part *earlier = NULL;
    for (size_t i = 0; i < w->part_count; i++) {
        if (w->parts[i].of.pattern == wanted->pattern)
            return &w->parts[i];
        if (strcmp(w->parts[i].of.name, wanted->name) == 0)
            earlier = &w->parts[i];
    }
    return earlier;
}

static bool is_written(const SnapshotWriter *w, const NamedPattern *wanted) {
    const Part *part = best_part(w, wanted);
    return part && part->of.pattern == wanted->pattern;
}

static void drop_unlisted_parts(SnapshotWriter *w, const SnapshotEntry *entries) {
    size_t kept = 0;
    for (size_t i = 0; i < w->part_count; i++) {
        Part *part = &w->parts[i];
        bool is_listed = false;
        for (size_t k = 0; k < w->wanted.count; k++)
            is_listed |= entries[k].part == part->number;
        if (!set_holds(&w->wanted, part->of.pattern))
            pattern_drop(&part->of.pattern);
        if (is_listed) {
            w->parts[kept++] = *part;
        } else {
            snapshot_remove_part(w->folder, part->number);
            free(part->of.name);
        }
    }
    w->part_count = kept;
}

static Status write_index(Context *ctx, SnapshotWriter *w) {
    AUTO_FREE SnapshotEntry *entries = mem_alloc(w->wanted.count, sizeof *entries);
    if (!entries)
        return OUT_OF_MEMORY(ctx);
    for (size_t i = 0; i < w->wanted.count; i++) {
        const NamedPattern *wanted = &w->wanted.at[i];
        const Part *part = best_part(w, wanted);
        entries[i] = (SnapshotEntry){wanted->name, part ? part->number : 0, !is_written(w, wanted),
                                     i == w->wanted.current};
    }
    TRY(snapshot_write_index(ctx, w->folder, entries, w->wanted.count));
    drop_unlisted_parts(w, entries);
    return SPC_OK;
}

/* `wanted` may go while the pattern is written, so it is copied first. */
static Status write_part(Context *ctx, SnapshotWriter *w, const NamedPattern *wanted) {
    AUTO(pattern_drop) Pattern *pattern = pattern_retain(wanted->pattern);
    AUTO_FREE char *name = mem_text(wanted->name);
    int64_t number = ++w->last_number;
    TRY(snapshot_write_part(ctx, w->folder, number, pattern));
    if (!name || !RESERVE(w->parts, w->part_capacity, w->part_count + 1))
        return OUT_OF_MEMORY(ctx);
    w->parts[w->part_count++] = (Part){{TAKE(name), TAKE(pattern)}, number};
    return SPC_OK;
}

static void note_failure(SnapshotWriter *w, const Context *ctx, Status status) {
    if (status == SPC_OK || status == SPC_CANCELLED)
        return;
    pthread_mutex_lock(&w->lock);
    memcpy(w->error, ctx->error, sizeof w->error);
    pthread_mutex_unlock(&w->lock);
}

static bool take_pending(SnapshotWriter *w) {
    pthread_mutex_lock(&w->lock);
    bool has_pending = w->has_pending;
    PatternSet next = w->pending;
    w->pending = (PatternSet){0};
    w->has_pending = false;
    pthread_mutex_unlock(&w->lock);
    if (has_pending) {
        pattern_set_free(&w->wanted);
        w->wanted = next;
    }
    return has_pending;
}

static Status write_quick_parts(Context *ctx, SnapshotWriter *w) {
    for (size_t i = 0; i < w->wanted.count; i++)
        if (!is_slow_to_write(w->wanted.at[i].pattern) && !is_written(w, &w->wanted.at[i]))
            TRY(write_part(ctx, w, &w->wanted.at[i]));
    return write_index(ctx, w);
}

static void catch_up(SnapshotWriter *w) {
    Context ctx = {.cancel = &w->cancel, .threads = 1};
    if (take_pending(w))
        note_failure(w, &ctx, write_quick_parts(&ctx, w));
}

/* Small changes must not wait for a slow pattern, and one that is no longer wanted is given up. */
static void pause_slow_part(void *listener, const Progress *progress) {
    SnapshotWriter *w = listener;
    (void)progress;
    catch_up(w);
    if (!set_holds(&w->wanted, w->slow))
        w->cancel = 1;
}

/* Says whether there may be more to do. */
static bool write_a_slow_part(SnapshotWriter *w) {
    Context ctx = {
        .cancel = &w->cancel, .on_progress = pause_slow_part, .listener = w, .threads = 1};
    for (size_t i = 0; i < w->wanted.count; i++) {
        w->slow = w->wanted.at[i].pattern;
        if (w->slow->nnz > MOST_ENTRIES_KEPT || is_written(w, &w->wanted.at[i]))
            continue;
        Status status = write_part(&ctx, w, &w->wanted.at[i]);
        if (status == SPC_OK)
            status = write_index(&ctx, w);
        note_failure(w, &ctx, status);
        return status == SPC_OK || status == SPC_CANCELLED;
    }
    return false;
}

/* False once the writer is to stop. */
static bool await_work(SnapshotWriter *w, bool has_more) {
    pthread_mutex_lock(&w->lock);
    while (!has_more && !w->has_pending && !w->is_stopping)
        pthread_cond_wait(&w->wakeup, &w->lock);
    bool goes_on = !w->is_stopping;
    w->cancel = !goes_on;
    pthread_mutex_unlock(&w->lock);
    return goes_on;
}

static void *keep_writing(void *argument) {
    SnapshotWriter *w = argument;
    for (bool has_more = false; await_work(w, has_more);) {
        catch_up(w);
        has_more = write_a_slow_part(w);
        if (!w->cancel) /* so that a script's many edits share one writing */
            nanosleep(&(struct timespec){.tv_nsec = PAUSE_NANOSECONDS}, NULL);
    }
    return NULL;
}

Status snapshot_writer_start(Context *ctx, const char *folder, SnapshotWriter **writer) {
    AUTO_FREE SnapshotWriter *w = mem_zeroed(1, sizeof *w);
    if (!w)
        return OUT_OF_MEMORY(ctx);
    TRY(snapshot_create(ctx, folder, &w->folder));
    pthread_mutex_init(&w->lock, NULL);
    pthread_cond_init(&w->wakeup, NULL);
    if (!thread_start(&w->thread, STACK_SIZE, keep_writing, w)) {
        close(w->folder);
        return FAIL(ctx, "no thread can be started");
    }
    *writer = TAKE(w);
    return SPC_OK;
}

void snapshot_writer_send(SnapshotWriter *w, PatternSet *set) {
    pthread_mutex_lock(&w->lock);
    pattern_set_free(&w->pending);
    w->pending = *set;
    *set = (PatternSet){0};
    w->has_pending = true;
    pthread_cond_signal(&w->wakeup);
    pthread_mutex_unlock(&w->lock);
}

Status snapshot_writer_check(Context *ctx, SnapshotWriter *w) {
    pthread_mutex_lock(&w->lock);
    Status status = *w->error ? FAIL(ctx, "%s", w->error) : SPC_OK;
    pthread_mutex_unlock(&w->lock);
    return status;
}

void snapshot_writer_stop(SnapshotWriter *w) {
    pthread_mutex_lock(&w->lock);
    w->is_stopping = true;
    w->cancel = 1;
    pthread_cond_signal(&w->wakeup);
    pthread_mutex_unlock(&w->lock);
    pthread_join(w->thread, NULL);
    for (size_t i = 0; i < w->part_count; i++) {
        free(w->parts[i].of.name);
        pattern_drop(&w->parts[i].of.pattern);
    }
    free(w->parts);
    pattern_set_free(&w->pending);
    pattern_set_free(&w->wanted);
    close(w->folder);
    free(w);
}

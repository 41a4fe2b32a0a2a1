/* What every library call is given: cancellation, progress, notes and the error text.
 * The library never prints, exits or keeps globals; it reports through a Context. */
#pragma once

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum { SPC_OK, SPC_ERROR, SPC_NO_MEMORY, SPC_CANCELLED } Status;

/* Returns from the calling function when `call` fails. */
#define TRY(call)                                                                                  \
    do {                                                                                           \
        Status try_status = (call);                                                                \
        if (try_status != SPC_OK)                                                                  \
            return try_status;                                                                     \
    } while (0)

#define PRINTF_LIKE(string, first) __attribute__((format(printf, string, first)))
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))

enum { MESSAGE_SIZE = 4096 };

typedef enum { NOTE_INFO, NOTE_WARNING } NoteKind;

typedef struct {
    const char *task;
    double done, total; /* total is 0 when unknown */
    bool has_bounds;    /* a search's running bounds on its answer */
    int32_t lower, upper;
} Progress;

/* Text that the caller has in memory, and that is read in place of any file of its name. */
typedef struct SuppliedFile {
    const char *name, *text;
    const struct SuppliedFile *next;
} SuppliedFile;

typedef struct {
    const atomic_int *cancel; /* non-zero asks the work to stop; may be NULL */
    /* A NULL progress asks the listener to clear its display, because other output follows. */
    void (*on_progress)(void *listener, const Progress *progress);
    void (*on_note)(void *listener, NoteKind kind, const char *text);
    void *listener;
    /* Also gets each warning and assumption, as one line, since later answers rest on those. */
    void (*on_caution)(void *keeper, const char *line);
    void *keeper;
    const SuppliedFile *supplied;
    const char *set_aside;   /* what a reader last found in a file and did not keep, or NULL */
    bool skipped_heading;    /* it also passed over a title or units */
    int threads;             /* 0 means one a core */
    bool takes_all_as_large; /* so that tests reach the methods for large inputs with small ones */
    char error[MESSAGE_SIZE];
} Context;

/* These two record the cause and evaluate to the status to return. They are macros so that
 * compilers and analysers can see that the status is a failure. */
#define FAIL(ctx, ...) (context_set_error(ctx, __VA_ARGS__), (Status)SPC_ERROR)
#define OUT_OF_MEMORY(ctx) (context_set_error(ctx, "not enough memory"), (Status)SPC_NO_MEMORY)

void context_set_error(Context *ctx, const char *format, ...) PRINTF_LIKE(2, 3);
/* Puts "PREFIX: " before the recorded error, and passes `status` through. */
Status context_prefix(Context *ctx, Status status, const char *format, ...) PRINTF_LIKE(3, 4);

void context_note(Context *ctx, const char *format, ...) PRINTF_LIKE(2, 3);
void context_warn(Context *ctx, const char *format, ...) PRINTF_LIKE(2, 3);
/* A note on something that was assumed, and that later answers rest on. */
void context_assume(Context *ctx, const char *format, ...) PRINTF_LIKE(2, 3);

/* For a reader that passes over part of a file, so that `save` will not replace it unasked. */
static inline void context_set_aside(Context *ctx, const char *what) {
    ctx->set_aside = what;
}

/* Safe from any thread, and cheap. */
static inline bool context_cancelled(const Context *ctx) {
    return ctx->cancel && atomic_load_explicit(ctx->cancel, memory_order_relaxed);
}

/* These return SPC_CANCELLED once asked to stop. Only one thread at a time may call them. */
Status context_poll(Context *ctx);
Status context_progress(Context *ctx, const char *task, double done, double total);
Status context_report(Context *ctx, const Progress *progress);

static inline bool context_is_large(const Context *ctx, int64_t size, int64_t threshold) {
    return size >= threshold || ctx->takes_all_as_large;
}

/* Fewer than ctx->threads where the system allows no more. Ask for all of them in a parallel
 * region: OpenMP lets spare threads go, and might not get them back. */
int context_threads(const Context *ctx);

/* A monotonic clock, for time limits and timings. */
double clock_seconds(void);

static inline bool context_has_time(const Context *ctx, double deadline) {
    return !context_cancelled(ctx) && clock_seconds() < deadline;
}

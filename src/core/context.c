#include "core/context.h"

#include <omp.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

#include "core/threads.h"

void context_set_error(Context *ctx, const char *format, ...) {
    /* Through a copy, because an argument may be the previous error. */
    char text[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    memcpy(ctx->error, text, strlen(text) + 1);
}

Status context_prefix(Context *ctx, Status status, const char *format, ...) {
    if (status == SPC_OK || status == SPC_CANCELLED)
        return status;
    char prefix[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(prefix, sizeof prefix, format, arguments);
    va_end(arguments);
    context_set_error(ctx, "%s: %s", prefix, ctx->error);
    return status;
}

static void send_caution(const Context *ctx, char *text) {
    for (char *at = strchr(text, '\n'); at; at = strchr(at, '\n'))
        *at = ' ';
    ctx->on_caution(ctx->keeper, text);
}

PRINTF_LIKE(4, 0)
static void send_note(Context *ctx, NoteKind kind, bool is_caution, const char *format,
                      va_list arguments) {
    if (!ctx->on_note)
        return;
    char text[MESSAGE_SIZE];
    vsnprintf(text, sizeof text, format, arguments);
    ctx->on_note(ctx->listener, kind, text);
    if (is_caution && ctx->on_caution)
        send_caution(ctx, text);
}

void context_note(Context *ctx, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    send_note(ctx, NOTE_INFO, false, format, arguments);
    va_end(arguments);
}

void context_warn(Context *ctx, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    send_note(ctx, NOTE_WARNING, true, format, arguments);
    va_end(arguments);
}

void context_assume(Context *ctx, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    send_note(ctx, NOTE_INFO, true, format, arguments);
    va_end(arguments);
}

Status context_poll(Context *ctx) {
    if (!context_cancelled(ctx))
        return SPC_OK;
    context_set_error(ctx, "interrupted");
    return SPC_CANCELLED;
}

Status context_report(Context *ctx, const Progress *progress) {
    if (ctx->on_progress)
        ctx->on_progress(ctx->listener, progress);
    return context_poll(ctx);
}

Status context_progress(Context *ctx, const char *task, double done, double total) {
    return context_report(ctx, &(Progress){.task = task, .done = done, .total = total});
}

int context_threads(const Context *ctx) {
    return threads_reserve(ctx->threads > 0 ? ctx->threads : omp_get_max_threads());
}

double clock_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

#include "dispatch/caution_log.h"

static void keep_fresh(CautionLog *log) {
    Context quiet = {0};
    log->fresh.text[log->fresh.length - 1] = '\0';
    log->is_cut = log->is_cut || log->bytes > MOST_CAUTION_BYTES ||
                  words_add(&quiet, &log->lines, log->fresh.text, false) != SPC_OK;
    log->bytes += log->fresh.length;
    log->fresh.length = 0;
}

static void hear_note(void *listener, NoteKind kind, const char *text) {
    CautionLog *log = listener;
    if (log->fresh.length > 0)
        keep_fresh(log);
    if (log->outer.on_note)
        log->outer.on_note(log->outer.listener, kind, text);
}

static void pass_progress(void *listener, const Progress *progress) {
    const CautionLog *log = listener;
    log->outer.on_progress(log->outer.listener, progress);
}

void caution_log_start(CautionLog *log, Context *ctx) {
    log->outer = *ctx;
    ctx->cautions = &log->fresh;
    ctx->listener = log;
    ctx->on_note = hear_note;
    ctx->on_progress = ctx->on_progress ? pass_progress : NULL;
}

void caution_log_stop(const CautionLog *log, Context *ctx) {
    ctx->cautions = log->outer.cautions;
    ctx->listener = log->outer.listener;
    ctx->on_note = log->outer.on_note;
    ctx->on_progress = log->outer.on_progress;
}

void caution_log_free(CautionLog *log) {
    words_free(&log->lines);
}

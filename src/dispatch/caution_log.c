#include "dispatch/caution_log.h"

#include <string.h>

static void keep(void *keeper, const char *line) {
    CautionLog *log = keeper;
    Context quiet = {0};
    log->is_cut = log->is_cut || log->bytes > MOST_CAUTION_BYTES ||
                  words_add(&quiet, &log->lines, line, false) != SPC_OK;
    log->bytes += strlen(line) + 1;
}

void caution_log_start(CautionLog *log, Context *ctx) {
    log->outer = ctx->keeper;
    ctx->on_caution = keep;
    ctx->keeper = log;
}

void caution_log_stop(const CautionLog *log, Context *ctx) {
    ctx->on_caution = log->outer ? keep : NULL;
    ctx->keeper = log->outer;
}

void caution_log_free(CautionLog *log) {
    words_free(&log->lines);
}

/* load and save. */
#include <string.h>

#include "commands/builtin.h"
#include "commands/examples.h"
#include "core/edit.h"
#include "io/load.h"
#include "io/matrix_market.h"
#include "io/output.h"

static Status run_load(Call *call) {
    const char *path = arg_text(call, "FILE");
    ReadOptions options = {.keep_zeros = arg_given(call, "--keep-zeros"),
                           .meters = meter_options(call)};
    AUTO(pattern_drop) Pattern *p = NULL;
    TRY(load_file(call->ctx, path, &options, &p));
    if (arg_given(call, "--transpose")) {
        AUTO(pattern_drop) Pattern *as_read = TAKE(p);
        TRY(edit_transpose(call->ctx, as_read, &p));
    }
    char name[LABEL_LIMIT + 1];
    const char *base = strrchr(path, '/') ? strrchr(path, '/') + 1 : path,
               *dot = strrchr(base, '.');
    snprintf(name, sizeof name, "%.*s",
             (int)(dot && dot > base ? (size_t)(dot - base) : strlen(base)), base);
    call_make(call, TAKE(p), name);
    return SPC_OK;
}

const Command LOAD_COMMAND = {
    .name = "load",
    .group = "Get a pattern",
    .summary = "Read a Matrix Market file",
    .example = "load ash219.mtx",
    .parameters = {{"FILE", ARG_PATH, .help = "the file", .required = true},
                   AS_PARAMETER("NAME", "the pattern's name; the file's stem by default"),
                   {"--transpose", ARG_FLAG, .help = "the file's columns are the sensors"},
                   {"--keep-zeros", ARG_FLAG, .help = "count stored zeros as entries"},
                   METER_PARAMETERS},
    .run = run_load,
    .describe = describe_size,
    .silent_in_csv = true,
};

static Status run_save(Call *call) {
    put_size(call->record, call->name, call->pattern);
    put_text(call->record, "file", arg_text(call, "FILE"));
    return output_write(call->ctx, arg_text(call, "FILE"), matrix_market_write, call->pattern);
}

static void describe_save(const Call *call, Printer *out) {
    print_line(out, "Saved %s to %s.", get_text(call->record, "name"),
               get_text(call->record, "file"));
}

const Command SAVE_COMMAND = {
    .name = "save",
    .group = "Get a pattern",
    .summary = "Write a pattern to a file",
    .example = "save plant.mtx",
    .parameters = {PATTERN_PARAMETER, {"FILE", ARG_PATH, .help = "the file", .required = true}},
    .run = run_save,
    .describe = describe_save,
    .silent_in_csv = true,
};

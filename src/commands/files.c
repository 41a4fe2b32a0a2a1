/* load and save. */
#include <string.h>

#include "commands/builtin.h"
#include "commands/examples.h"
#include "core/edit.h"
#include "io/formats.h"
#include "io/save.h"

static Decision decision(const Call *call, const char *option) {
    return !arg_given(call, option) ? UNDECIDED : arg_choice(call, option) == 0 ? YES : NO;
}

static char character(const Call *call, const char *option, const char *characters) {
    return (char)(arg_given(call, option) ? characters[arg_choice(call, option)] : '\0');
}

static ReadOptions read_options(const Call *call) {
    return (ReadOptions){.format = arg_text(call, "--format"),
                         .variable = arg_text(call, "--variable"),
                         .member = arg_text(call, "--member"),
                         .encoding = arg_text(call, "--encoding"),
                         .keep_zeros = arg_given(call, "--keep-zeros"),
                         .header = decision(call, "--header"),
                         .labels = decision(call, "--labels"),
                         .from_zero = decision(call, "--base"),
                         .delimiter = character(call, "--delimiter", ",;\t |"),
                         .decimal = character(call, "--decimal", ".,"),
                         .meters = meter_options(call)};
}

static Status run_load(Call *call) {
    const char *path = arg_text(call, "FILE");
    ReadOptions options = read_options(call);
    AUTO(pattern_drop) Pattern *p = NULL;
    TRY(session_check_input(call->session, path));
    TRY(session_check_input(call->session, options.meters.source));
    TRY(load_file(call->ctx, path, &options, &p));
    if (arg_given(call, "--transpose")) {
        AUTO(pattern_drop) Pattern *as_read = TAKE(p);
        if (as_read->grid)
            return FAIL(call->ctx, "--transpose makes no sense on a grid");
        TRY(edit_transpose(call->ctx, as_read, &p));
    }
    char stem[STEM_SIZE];
    bool piped = strcmp(path, "-") == 0, usable = *path_stem(path, stem) && utf8_valid(stem);
    call_make(call, TAKE(p), piped ? "stdin" : usable ? stem : "matrix");
    call->made_is_saved = !piped;
    return SPC_OK;
}

const Command LOAD_COMMAND = {
    .name = "load",
    .group = "Get a pattern",
    .summary = "Read a matrix, a table, a sensor list or a grid",
    .details = "The format is told from the content, also through compression and archives, and a "
               "note says how the file was read. Where it is ambiguous, the error names the option "
               "that settles it. See spcospark-formats(5).",
    .example = "load case118.m --meters meters.csv",
    .parameters =
        {{"FILE", ARG_PATH, .help = "the file, or - for standard input", .required = true},
         AS_PARAMETER("NAME", "the pattern's name; the file's stem by default"),
         {"--format", ARG_CHOICE, READ_FORMATS, .help = "do not tell it from the content"},
         {"--transpose", ARG_FLAG, .help = "the file's columns are the sensors"},
         {"--keep-zeros", ARG_FLAG, .help = "count stored zeros as entries"},
         {"--variable", ARG_TEXT, "V", .help = "which matrix of a .mat or .npz file"},
         {"--member", ARG_TEXT, "FILE", .help = "which file of an archive"},
         METER_PARAMETERS,
         {"--header", ARG_CHOICE, "yes|no", .help = "a table's first row names the states"},
         {"--labels", ARG_CHOICE, "yes|no", .help = "its first column names the sensors"},
         {"--delimiter", ARG_CHOICE, "comma|semicolon|tab|space|bar", .help = "between its cells"},
         {"--decimal", ARG_CHOICE, "point|comma", .help = "in its numbers"},
         {"--base", ARG_CHOICE, "0|1", .help = "where triplets count from"},
         {"--encoding", ARG_TEXT, "NAME",
          .help = "of text that is not Unicode; Windows-1252 by default"}},
    .run = run_load,
    .describe = describe_size,
    .silent_in_csv = true,
};

static Status run_save(Call *call) {
    bool whole;
    const char *path = arg_text(call, "FILE");
    if (!call->from_script && !arg_given(call, "NAME") && !strpbrk(path, "./") &&
        workspace_find(&call->session->workspace, path))
        return FAIL(call->ctx, "'%s' is a pattern; name a file too, as in 'save %s.mtx'", path,
                    path);
    put_size(call->record, call->name, call->pattern);
    put_text(call->record, "file", path);
    TRY(save_file(call->ctx, call->pattern, path, arg_text(call, "--format"), &whole));
    if (whole)
        workspace_mark_saved(&call->session->workspace, call->pattern);
    return SPC_OK;
}

static void describe_save(const Call *call, Printer *out) {
    print_line(out, "Saved %s to %s.", get_text(call->record, "name"),
               get_text(call->record, "file"));
}

const Command SAVE_COMMAND = {
    .name = "save",
    .group = "Get a pattern",
    .summary = "Write a pattern to a file",
    .details = "A name ending in .csv gives a table, .txt or .sensors a sensor list, and any other "
               "Matrix Market. A warning says what the format cannot hold. For a grid, --format "
               "meters writes its meter file.",
    .example = "save plant.csv",
    .parameters = {PATTERN_PARAMETER,
                   {"FILE", ARG_PATH, .help = "replaced only once the new one is complete",
                    .required = true},
                   {"--format", ARG_CHOICE, WRITE_FORMATS, .help = "whatever the file's name"}},
    .run = run_save,
    .describe = describe_save,
    .silent_in_csv = true,
};

#include <string.h>

#include "commands/shared/builtin.h"
#include "dispatch/call.h"
#include "io/formats.h"
#include "io/save.h"
#include "io/stream/output.h"

/* The user would think that all was saved, and find one matrix later. */
static bool means_workspace(const Call *call, const char *path) {
    const char *dot = strrchr(path, '.');
    return session_is_attended(call->session) && !arg_given(call, "--format") &&
           (strcmp(path, "workspace") == 0 || (dot && strcasecmp(dot, ".spcw") == 0));
}

static Status run_save(Call *call) {
    bool whole;
    const char *path = arg_text(call, "FILE");
    if (means_workspace(call, path))
        return FAIL(call->ctx,
                    "save writes one pattern; for all of them, use 'workspace save FILE'");
    if (!call->from_script && !arg_given(call, "NAME") && !strpbrk(path, "./") &&
        workspace_find(&call->session->workspace, path))
        return FAIL(call->ctx, "'%s' is a pattern; name a file too, as in 'save %s.mtx'", path,
                    path);
    put_size(call->record, call->name, call->pattern);
    put_text(call->record, "file", path);
    SaveOptions options = {arg_text(call, "--format"), arg_given(call, "--force")};
    TRY(save_file(call->ctx, call->pattern, path, options, &whole));
    if (whole)
        workspace_mark_saved(&call->session->workspace, call->pattern);
    return SPC_OK;
}

/* On standard output, the line would become part of the file. */
static void describe_save(const Call *call, Printer *out) {
    const char *path = get_text(call->record, "file");
    if (!output_is_standard(path))
        print_line(out, "Saved %s to %s.", get_text(call->record, "name"), path);
}

const Command SAVE_COMMAND = {
    .name = "save",
    .group = "Look, type in and save",
    .summary = "Write a pattern to a file",
    .details = "A name ending in .csv gives a table, .txt or .sensors a sensor list, .npz or .mat "
               "arrays, and any other "
               "Matrix Market. A warning says what the format cannot hold. For a grid, --format "
               "meters writes its meter file, and for a flowsheet --format streams its list. A "
               "file that holds something of another kind, such as "
               "a case, or rows and columns that loading sets aside, is not replaced.",
    .example = "save plant.csv",
    .parameters = PARAMETERS(
        PATTERN_PARAMETER,
        {"FILE", ARG_PATH, .help = "replaced only once the new one is complete", .required = true},
        {"--format", ARG_CHOICE, .help = "whatever the file's name",
         .list_choices = formats_written},
        FORCE_PARAMETER),
    .run = run_save,
    .describe = describe_save,
    .silent_in_csv = true,
};

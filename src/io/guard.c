#include "io/guard.h"

#include <string.h>

#include "io/load.h"
#include "io/recognise.h"
#include "io/stream/output.h"

static const char *const NOUNS[] = {
    [KIND_UNKNOWN] = "something that is not recognised",
    [KIND_NONE] = "nothing",
    [KIND_MATRIX] = "a matrix",
    [KIND_NETWORK] = "a network",
    [KIND_STREAMS] = "a network of streams",
    [KIND_METERS] = "a list of meters",
    [KIND_COSTS] = "a list of costs",
    [KIND_WORKSPACE] = "a workspace",
    [KIND_PICTURE] = "a picture",
    [KIND_RESULTS] = "results",
    [KIND_READINGS] = "readings",
};

Status guard_overwrite(Context *ctx, const char *path, FileKind writing, bool force) {
    if (force || !output_replaces(path))
        return SPC_OK;
    FileKind found;
    TRY(recognise_file(ctx, path, &found));
    if (found == KIND_NONE || found == writing)
        return SPC_OK;
    const char *other_format = "";
    if (writing == KIND_MATRIX && (found == KIND_METERS || found == KIND_STREAMS))
        other_format = found == KIND_METERS ? "--format meters, " : "--format streams, ";
    return FAIL(ctx,
                "%s holds %s, and this would replace it with %s; give %sanother name, or --force",
                path, NOUNS[found], NOUNS[writing], other_format);
}

/* Nothing of a Matrix Market file is set aside, and a large one is slow to read. */
static bool holds_nothing_more(const char *path) {
    char head[sizeof "%%MatrixMarket"] = "";
    FILE *file = fopen(path, "re");
    if (!file)
        return true;
    size_t length = fread(head, 1, sizeof head - 1, file);
    fclose(file);
    return length == 0 || strcmp(head, "%%MatrixMarket") == 0;
}

/* The file, as this pattern would read it, reports to `quiet` what it passes over. */
static Status read_again(Context *quiet, const char *path, const Pattern *p, FileKind kind) {
    AUTO(pattern_drop) Pattern *again = NULL;
    if (kind == KIND_METERS)
        return p->grid ? load_candidates(quiet, path, NULL, p, &again) : SPC_OK;
    return load_file(quiet, path, &(ReadOptions){0}, &again);
}

/* A title belongs with its data, and so is a loss only to the pattern that came from there. */
static const char *what_is_lost(const Context *reading, const char *path, const Pattern *p) {
    const char *source = p->recipe ? strstr(p->recipe, path_base(path)) : NULL;
    if (source && strstr(source, " --ignore"))
        return "columns";
    if (source && reading->skipped_heading && !reading->set_aside)
        return "a title, units or totals";
    return reading->set_aside;
}

Status guard_set_aside(Context *ctx, const char *path, const Pattern *p, FileKind writing) {
    if (!output_replaces(path) || holds_nothing_more(path))
        return SPC_OK;
    Context quiet = {.cancel = ctx->cancel, .threads = ctx->threads};
    if (read_again(&quiet, path, p, writing) == SPC_NO_MEMORY)
        return OUT_OF_MEMORY(ctx);
    TRY(context_poll(ctx));
    const char *lost = what_is_lost(&quiet, path, p);
    if (!lost)
        return SPC_OK;
    return FAIL(
        ctx,
        "%s has %s that loading sets aside, and that this would delete; give another name, or "
        "--force",
        path, lost);
}

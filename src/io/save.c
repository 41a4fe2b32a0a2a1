#include "io/save.h"

#include <string.h>
#include <sys/stat.h>

#include "core/text.h"
#include "io/formats.h"
#include "io/guard.h"
#include "io/network/stream_write.h"

static bool has_stored_zero(const Pattern *p) {
    for (int32_t k = 0; p->value && k < p->nnz; k++)
        if (p->value[k] == 0 && !(p->imaginary && p->imaginary[k] != 0))
            return true;
    return false;
}

static bool has_carriage_return(const Pattern *p) {
    LabelBuffer buffer;
    for (Axis axis = ROWS; axis <= COLUMNS; axis++)
        for (int32_t i = 0; !labels_are_plain(p->labels[axis]) && i < pattern_count(p, axis); i++)
            if (strchr(labels_get(p->labels[axis], i, &buffer), '\r'))
                return true;
    return false;
}

/* Returns whether it applies. */
static bool warn_of_loss(Context *ctx, bool applies, const char *path, const char *loss) {
    if (applies)
        context_warn(ctx, "%s cannot hold %s; 'workspace save' keeps everything", path, loss);
    return applies;
}

static bool warn_of_losses(Context *ctx, const Pattern *p, const char *path, const Format *format) {
    bool is_table = format == format_named("csv"), zeros = has_stored_zero(p);
    bool is_bare = !format->holds_everything;
    bool loses = p->origin && warn_of_loss(ctx, !(p->dynamics && format->holds_arrays), path,
                                           p->origin->essence);
    bool has_labels = !labels_are_plain(p->labels[ROWS]) || !labels_are_plain(p->labels[COLUMNS]);
    loses |= warn_of_loss(ctx, format->holds_arrays && has_labels, path, "labels");
    loses |=
        warn_of_loss(ctx, format->holds_arrays && p->dynamics && p->dynamics->time != EITHER_TIME,
                     path, "whether A is sampled");
    for (Fact fact = 0; is_bare && fact < FACT_COUNT; fact++)
        loses |= warn_of_loss(ctx, pattern_has(p, fact) || (fact == FACT_COST && p->state_costs),
                              path, FACT_RULES[fact].loss);
    loses |= warn_of_loss(ctx, is_bare && p->is_flowsheet, path,
                          "that it is a flowsheet, which needs --exact");
    loses |= warn_of_loss(ctx, is_table && zeros, path, "which zeros are stored entries");
    loses |=
        warn_of_loss(ctx, is_table && has_carriage_return(p), path, "carriage returns in labels");
    if (zeros && !is_table)
        context_note(ctx, "%s has stored zeros; load it with --keep-zeros to keep them", path);
    return !loses;
}

static bool has_content(const char *path) {
    struct stat about;
    return stat(path, &about) == 0 && S_ISREG(about.st_mode) && about.st_size > 0;
}

Status save_file(Context *ctx, const Pattern *p, const char *path, SaveOptions options,
                 bool *whole) {
    const char *dot = strrchr(path_base(path), '.');
    const Format *format =
        options.format ? format_named(options.format) : format_with_ending(dot ? dot + 1 : "mtx");
    bool is_misnamed = !format;
    if (!format)
        format = format_named("mtx");
    if (strcmp(path, "-") == 0)
        return FAIL(ctx, "standard output is for results; name a file, or /dev/stdout");
    if (!format->write)
        return FAIL(
            ctx,
            "save cannot write %s files; name it .mtx, .csv, .txt, .npz or .mat, or give --format",
            dot ? dot : path);
    if (p->imaginary && !format->holds_everything)
        return FAIL(ctx, "only Matrix Market can hold complex values; name the file .mtx");
    TRY(guard_overwrite(ctx, path, format->kind, options.force));
    if (format->holds_arrays && !options.force && has_content(path))
        return FAIL(ctx, "%s exists, and may hold other variables; --force replaces it", path);
    if (!options.force)
        TRY(guard_set_aside(ctx, path, p, format->kind));
    if (is_misnamed)
        context_warn(ctx, "%s gets Matrix Market, since save has no format for the ending %s", path,
                     dot);
    *whole = format->kind == KIND_MATRIX && warn_of_losses(ctx, p, path, format);
    if (format->kind == KIND_STREAMS)
        TRY(stream_list_check(ctx, p, path, whole));
    return output_write(ctx, path, format->write, p);
}

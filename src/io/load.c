#include "io/load.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "core/edit.h"
#include "core/number.h"
#include "core/round_off.h"
#include "core/text.h"
#include "grid/measurement.h"
#include "grid/names.h"
#include "grid/placing.h"
#include "io/formats.h"
#include "io/letter_case.h"
#include "io/matrix/mat/variable_choice.h"
#include "io/network/meter_names.h"
#include "io/network/saved_case.h"
#include "io/pasting.h"
#include "io/stream/archive_files.h"
#include "io/stream/decode.h"
#include "io/stream/inflate.h"
#include "io/stream/scan.h"
#include "io/table/sigmas.h"
#include "io/table/times.h"

enum { MOST_WRAPPINGS = 6 };

static Status read_as(Context *ctx, const Format *format, Input *input, const ReadOptions *options,
                      Reading *reading) {
    if (!format->read)
        return FAIL_AT_LINE(ctx, input, 0, "%s", format->about);
    TRY(format->read(ctx, input, options, reading));
    return saved_case_to_grid(ctx, input, reading);
}

/* Reads an archive that is a format itself, and leaves any other. */
static Status read_archive(Context *ctx, Input archive, const Members *members,
                           const ReadOptions *options, Reading *reading, bool *done) {
    archive.members = members;
    const Format *format = format_detect(&archive, ARCHIVE);
    *done = format != NULL;
    return format ? read_as(ctx, format, &archive, options, reading) : SPC_OK;
}

/* Takes off compression and archives. */
static Status unwrap(Context *ctx, Input *input, const ReadOptions *options, Reading *reading,
                     bool *done) {
    const char *member = options->member;
    for (int layers = 0; layers <= MOST_WRAPPINGS; layers++) {
        bool was_compressed;
        TRY(decompress(ctx, input, reading, &was_compressed));
        if (was_compressed)
            continue;
        if (!is_archive(input))
            return member ? FAIL(ctx, "%s: --member is for an archive", input->name) : SPC_OK;
        AUTO(members_free) Members members = {0};
        TRY(members_read(ctx, input, reading, &members));
        TRY(read_archive(ctx, *input, &members, options, reading, done));
        if (*done)
            return SPC_OK;
        TRY(members_choose(ctx, &members, TAKE(member), input, reading));
    }
    return FAIL(ctx, "%s: it is packed more than %d times over", input->name, MOST_WRAPPINGS);
}

static Status read_content(Context *ctx, Input *input, const ReadOptions *options,
                           Reading *reading) {
    const Format *format = options->format ? format_named(options->format) : NULL;
    if (!format || format->medium == ARCHIVE)
        format = format_detect(input, BINARY);
    if (format && format->medium == BINARY)
        return read_as(ctx, format, input, options, reading);
    if (!format && options->format)
        return FAIL(ctx, "%s: this is not a file of the format %s", input->name, options->format);
    TRY(input_decode(ctx, input, options->encoding));
    remove_fences(input);
    format = format ? format : format_detect(input, TEXT);
    if (options->variable && !format->has_variables)
        return FAIL(ctx, "%s: --variable is for MATLAB, Octave and NumPy files", input->name);
    bool ends_in_number = input->size > 0 && is_digit(input->data[input->size - 1]);
    /* The colons of times pass for those of a sensor list. */
    bool is_history = !options->format && format == format_named("sensors") &&
                      cell_is_time(next_line(input->data));
    Status status = blame_pasting(ctx, read_as(ctx, format, input, options, reading), input);
    TRY(is_history ? point_to_estimate(ctx, status, input->name) : status);
    if (ends_in_number && !reading->grid && !reading->triplets.is_flowsheet)
        context_warn(ctx,
                     "%s:%" PRId64 ": the last line has no end; if the file was cut short within "
                     "that number, answers may be too safe",
                     input->name, input_line_at(input, input->data + input->size - 1));
    if (reading->triplets.value && text_rounds_whole_numbers(input->data))
        reading->triplets.rounding.in_whole_numbers = true;
    if (input->encoding)
        reading_describe(reading, "in %s", input->encoding);
    return SPC_OK;
}

static void warn_of_round_off(Context *ctx, const Input *input, const Pattern *p) {
    double level = pattern_round_off(p);
    int32_t count = 0, first = 0, column = 0;
    for (int32_t k = 0; level > 0 && k < p->nnz; k++)
        if (is_round_off(p->value[k], level) && count++ == 0)
            first = k;
    if (count == 0)
        return;
    while (p->by_column.start[column + 1] <= first)
        column++;
    context_warn(
        ctx,
        "%s: %d value%s, such as %.1e in row %d, column %d, may be round-off and not %s, and then "
        "answers are too safe; --zero-below %.0e drops such values",
        input->name, count, plural(count), p->value[first], p->by_column.index[first] + 1,
        column + 1, count == 1 ? "an entry" : "entries", round_off_advice(level));
}

static void drop_small_values(Triplets *t, double level) {
    for (size_t k = 0; t->value && k < t->count; k++) {
        if (fabs(t->value[k]) < level)
            t->value[k] = 0;
        if (t->imaginary && fabs(t->imaginary[k]) < level)
            t->imaginary[k] = 0;
    }
}

/* PLC1 and plc1 would count as two devices, which overstates safety. */
static Status warn_of_like_devices(Context *ctx, const Input *input, const Pattern *p) {
    const Labels *names = pattern_devices(p)->names;
    return names ? warn_of_letter_case(ctx, input, names, "device") : SPC_OK;
}

static Status assemble(Context *ctx, const Input *input, const ReadOptions *options,
                       Reading *reading, Pattern **out) {
    Assembly assembly;
    TRY(refuse_meter_options(ctx, &options->meters));
    if (options->zero_below > 0)
        drop_small_values(&reading->triplets, options->zero_below);
    TRY(input_blame(
        ctx, triplets_to_pattern(ctx, &reading->triplets, options->keep_zeros, &assembly, out),
        input, 0));
    if (assembly.duplicates > 0)
        reading_describe(reading, "%" PRId64 " duplicate%s summed", assembly.duplicates,
                         plural(assembly.duplicates));
    context_note(ctx, "read %s: %s", input->name, reading->how);
    unheld_warn(ctx, &reading->unheld, input->name);
    if (!options->is_part_of_system)
        warn_of_round_off(ctx, input, *out);
    TRY(warn_of_like_devices(ctx, input, *out));
    if (reading->has_dynamics && !options->is_part_of_system)
        context_warn(ctx, "%s looks like a dynamic system, and " DYNAMICS_CAVEAT "; %s",
                     input->name,
                     options->variable ? "add --dynamics A for them"
                                       : "load it with --dynamics A, or with --variable C");
    if (assembly.zeros > 0 && !options->keep_zeros)
        context_note(ctx,
                     "dropped %" PRId64
                     " stored zero%s, which would overstate safety; --keep-zeros keeps them",
                     assembly.zeros, plural(assembly.zeros));
    return SPC_OK;
}

static Status transpose(Context *ctx, Pattern **pattern) {
    AUTO(pattern_drop) Pattern *as_read = TAKE(*pattern);
    return edit_transpose(ctx, as_read, pattern);
}

/* On a grid, --sheet is for its meters. */
static Status refuse_table_options(Context *ctx, const Input *input, const ReadOptions *options,
                                   const Reading *reading) {
    if (options->sheet && !reading->is_workbook && !reading->grid)
        return FAIL(ctx, "%s: --sheet is for a workbook", input->name);
    if (options->outside && !reading->triplets.is_flowsheet)
        return FAIL(ctx, "%s: --outside is for a stream list", input->name);
    if (options->sigma_column && !options->may_lack_sigma_column && !reading->is_table)
        return FAIL(ctx, "--sigmas: there is no file '%s', and %s is no table",
                    options->sigma_column, input->name);
    if (options->ignore && !reading->is_table)
        return FAIL(ctx, "%s: --ignore is for a table", input->name);
    return SPC_OK;
}

Status load_input(Context *ctx, Input *input, const ReadOptions *options, Pattern **out) {
    AUTO(reading_free) Reading reading = {.allowance = unpacking_allowance(input->size)};
    bool done = false;
    Status status = unwrap(ctx, input, options, &reading, &done);
    if (status == SPC_OK && !done)
        status = read_content(ctx, input, options, &reading);
    if (status == SPC_NO_MEMORY)
        context_set_error(ctx, "%s: not enough memory to read it", input->name);
    TRY(status);
    free(TAKE(input->data));
    TRY(refuse_table_options(ctx, input, options, &reading));
    if (!reading.grid) {
        TRY(assemble(ctx, input, options, &reading, out));
        return options->transpose && !reading.is_transposed ? transpose(ctx, out) : SPC_OK;
    }
    if (options->transpose)
        return FAIL(ctx, "--transpose makes no sense on a grid");
    context_note(ctx, "read %s: %s", input->name, reading.how);
    MeterOptions meters = options->meters;
    meters.came_with_grid = reading.has_meters;
    return load_meters(ctx, &reading.grid, &meters, out);
}

Status load_file(Context *ctx, const char *path, const ReadOptions *options, Pattern **out) {
    AUTO(input_free) Input input = {0};
    TRY(input_read(ctx, path, &input));
    TRY(load_input(ctx, &input, options, out));
    return load_sigmas(ctx, options->sigmas, out);
}

Status load_entries(Context *ctx, const char *name, Reading *reading, Pattern **out) {
    AUTO(input_free) Input input = {0};
    TRY(input_from_memory(ctx, name, "", 0, &input));
    return assemble(ctx, &input, &(ReadOptions){0}, reading, out);
}

Status load_sigmas(Context *ctx, const char *path, Pattern **pattern) {
    if (!path)
        return SPC_OK;
    AUTO(pattern_drop) Pattern *without = TAKE(*pattern);
    return sigma_file_apply(ctx, path, without, pattern);
}

Status load_text(Context *ctx, const char *name, const char *text, const char *format,
                 Pattern **out) {
    Context quiet = {.cancel = ctx->cancel, .threads = ctx->threads};
    AUTO(input_free) Input input = {0};
    TRY(input_from_memory(ctx, name, text, strlen(text), &input));
    Status status = load_input(&quiet, &input, &(ReadOptions){.format = format}, out);
    if (status != SPC_OK)
        context_set_error(ctx, "%s", quiet.error);
    return status;
}

static Status add_zero_injections(Context *ctx, Grid *grid) {
    int32_t before = grid->meter_count;
    TRY(grid_add_zero_injections(ctx, grid, false));
    if (grid->meter_count == before)
        context_note(ctx, "--zero-injection adds no row: each bus has one already, or may have a "
                          "load or a generator");
    return SPC_OK;
}

/* Release 1.1 put meters there, and the lists that it saved must open whole. */
static Status settle_star_points(Context *ctx, Grid *grid) {
    char name[GRID_NAME_SIZE];
    for (int32_t i = 0; i < grid->meter_count; i++) {
        const Meter *meter = &grid->meters[i];
        if (grid_meter_is_live(grid, meter) && !grid_can_meter(grid, meter)) {
            context_warn(ctx,
                         "%s is at a star point, where no meter can stand, so answers may be too "
                         "safe; remove such meters",
                         meter_name(grid, meter, name));
            break;
        }
    }
    return grid_add_zero_injections(ctx, grid, true);
}

static Status check_meter_options(Context *ctx, const MeterOptions *options) {
    bool meters_all = !options->source || strcmp(options->source, "all") == 0;
    if (options->is_reactive && meters_all && !options->came_with_grid)
        return FAIL(ctx,
                    "--part reactive needs a list with Q and V rows; give it with --meters FILE");
    if (options->sheet && (meters_all || strcmp(options->source, "none") == 0))
        return FAIL(ctx, "--sheet is for a workbook, here that of --meters");
    return SPC_OK;
}

Status load_meters(Context *ctx, Grid **grid, const MeterOptions *options, Pattern **out) {
    AUTO(input_free) Input input = {0};
    TRY(check_meter_options(ctx, options));
    (*grid)->free_reference = options->free_reference;
    (*grid)->is_reactive = options->is_reactive;
    const char *source = options->came_with_grid ? "none" : options->source;
    if (!source)
        context_assume(ctx, "every injection and both ends of every branch in service are metered; "
                            "--meters chooses");
    if (!source || strcmp(source, "all") == 0) {
        TRY(grid_meter_fully(ctx, *grid, NULL));
    } else if (strcmp(source, "none") != 0) {
        TRY(input_read(ctx, source, &input));
        TRY(meter_file_read(ctx, &input, options->sheet, *grid));
    }
    if (options->zero_injection)
        TRY(add_zero_injections(ctx, *grid));
    if (!options->are_candidates)
        TRY(settle_star_points(ctx, *grid));
    TRY(grid_to_pattern(ctx, grid, out));
    return input.name ? warn_of_like_devices(ctx, &input, *out) : SPC_OK;
}

Status refuse_meter_options(Context *ctx, const MeterOptions *options) {
    if (options->is_reactive)
        return FAIL(ctx, "--part is for a grid, and this is a plain matrix");
    if (options->source || options->free_reference || options->zero_injection)
        return FAIL(ctx, "--meters, --free-reference and --zero-injection are for a grid, and this "
                         "is a plain matrix");
    return SPC_OK;
}

Status load_candidates(Context *ctx, const char *path, const char *sheet, const Pattern *pattern,
                       Pattern **out) {
    if (!pattern->grid)
        return load_file(
            ctx, path,
            &(ReadOptions){.sheet = sheet,
                           .sigma_column = labels_find(pattern->labels[COLUMNS], "sigma") == NONE
                                               ? "sigma"
                                               : NULL,
                           .may_lack_sigma_column = true},
            out);
    AUTO(grid_drop) Grid *grid = NULL;
    TRY(grid_copy(ctx, pattern->grid, false, &grid));
    return load_meters(ctx, &grid,
                       &(MeterOptions){path, grid->free_reference, .is_reactive = grid->is_reactive,
                                       .sheet = sheet, .are_candidates = true},
                       out);
}

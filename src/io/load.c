#include "io/load.h"

#include <inttypes.h>

#include "core/text.h"
#include "grid/measurement.h"
#include "io/decode.h"
#include "io/matpower.h"
#include "io/matrix_market.h"
#include "io/meters.h"
#include <string.h>

Status load_file(Context *ctx, const char *path, const ReadOptions *options, Pattern **out) {
    AUTO(input_free) Input input = {0};
    AUTO(reading_free) Reading reading = {0};
    TRY(input_read_text(ctx, path, &input));
    if (!matrix_market_detect(&input) && matpower_detect(&input)) {
        TRY(matpower_read(ctx, &input, options, &reading));
        context_note(ctx, "read %s as %s", input.name, reading.how);
        return load_meters(ctx, &reading.grid, &options->meters, out);
    }
    TRY(matrix_market_read(ctx, &input, options, &reading));
    free(TAKE(input.data));
    Assembly assembly;
    Status status =
        triplets_to_pattern(ctx, &reading.triplets, options->keep_zeros, &assembly, out);
    TRY(input_blame(ctx, status, &input, 0));
    if (assembly.duplicates > 0)
        reading_describe(&reading, "%" PRId64 " duplicate%s summed", assembly.duplicates,
                         plural(assembly.duplicates));
    context_note(ctx, "read %s as %s", input.name, reading.how);
    if (assembly.zeros > 0 && !options->keep_zeros)
        context_note(ctx,
                     "dropped %" PRId64 " stored zero%s, which would overstate safety; "
                     "--keep-zeros keeps them",
                     assembly.zeros, plural(assembly.zeros));
    return SPC_OK;
}

Status load_meters(Context *ctx, Grid **grid, const MeterOptions *options, Pattern **out) {
    AUTO(input_free) Input input = {0};
    (*grid)->free_reference = options->free_reference;
    if (!options->source)
        context_note(ctx, "every injection and both ends of every branch in service are metered; "
                          "--meters chooses");
    if (!options->source || strcmp(options->source, "all") == 0) {
        TRY(grid_meter_fully(ctx, *grid, NULL));
    } else if (strcmp(options->source, "none") != 0) {
        TRY(input_read_text(ctx, options->source, &input));
        TRY(meters_read(ctx, &input, *grid));
    }
    return grid_to_pattern(ctx, grid, out);
}

Status refuse_meter_options(Context *ctx, const MeterOptions *options) {
    if (options->source || options->free_reference)
        return FAIL(ctx,
                    "--meters and --free-reference are for a grid, and this is a plain matrix");
    return SPC_OK;
}

Status load_candidates(Context *ctx, const char *path, const Pattern *pattern, Pattern **out) {
    if (!pattern->grid)
        return load_file(ctx, path, &(ReadOptions){0}, out);
    AUTO(grid_drop) Grid *grid = NULL;
    TRY(grid_copy(ctx, pattern->grid, false, &grid));
    return load_meters(ctx, &grid, &(MeterOptions){path, grid->free_reference}, out);
}

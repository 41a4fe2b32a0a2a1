#include "io/load.h"

#include <inttypes.h>

#include "core/text.h"
#include "io/decode.h"
#include "io/matrix_market.h"

Status load_file(Context *ctx, const char *path, const ReadOptions *options, Pattern **out) {
    AUTO(input_free) Input input = {0};
    AUTO(reading_free) Reading reading = {0};
    TRY(input_read_text(ctx, path, &input));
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

Status load_candidates(Context *ctx, const char *path, const Pattern *pattern, Pattern **out) {
    (void)pattern;
    return load_file(ctx, path, &(ReadOptions){0}, out);
}

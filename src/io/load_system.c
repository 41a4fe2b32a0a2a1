#include "io/load_system.h"

#include <string.h>
#include <unistd.h>

#include "io/load.h"
#include "io/stream/input.h"

enum { LARGEST_SYSTEM_FILE = 1 << 28 };

/* A variable is read as often as the file has them, from a copy each time. */
static Status load_variable(Context *ctx, const Input *input, ReadOptions options, const char *name,
                            Pattern **out) {
    AUTO(input_free) Input copy = {0};
    options.variable = name;
    options.is_part_of_system = true;
    TRY(input_from_memory(ctx, input->name, input->data, input->size, &copy));
    return load_input(ctx, &copy, &options, out);
}

/* Whether the file offers a choice that includes this variable, though its values may be bad. */
static bool has_variable(const Context *ctx, const Input *input, const ReadOptions *options,
                         const char *name) {
    Context quiet = {.cancel = ctx->cancel, .threads = ctx->threads};
    AUTO(pattern_drop) Pattern *found = NULL;
    return load_variable(&quiet, input, *options, name, &found) == SPC_OK ||
           !strstr(quiet.error, "--variable");
}

static Status load_a(Context *ctx, const Input *input, const ReadOptions *options, Pattern **a) {
    const char *name = options->dynamics ? options->dynamics : "A";
    ReadOptions own = {.keep_zeros = options->keep_zeros, .zero_below = options->zero_below};
    AUTO(input_free) Input other = {0};
    bool is_file = options->dynamics && (input_supplied(ctx, name) || access(name, F_OK) == 0);
    if (!is_file && !has_variable(ctx, input, &own, name))
        return FAIL(ctx, "--dynamics: '%s' is no file, and no variable of %s", name, input->name);
    if (!is_file)
        return load_variable(ctx, input, own, name, a);
    TRY(input_read(ctx, name, &other));
    own.decimal = options->decimal;
    return load_variable(ctx, &other, own, has_variable(ctx, &other, &own, "A") ? "A" : NULL, a);
}

static Status load_both(Context *ctx, const Input *input, const ReadOptions *options,
                        Pattern **out) {
    AUTO(pattern_drop) Pattern *c = NULL;
    AUTO(pattern_drop) Pattern *a = NULL;
    const char *name = options->variable;
    if (!name && has_variable(ctx, input, options, "C"))
        name = "C";
    TRY(load_variable(ctx, input, *options, name, &c));
    TRY(input_blame(ctx, dynamics_check_size(ctx, c), input, 0));
    TRY(load_a(ctx, input, options, &a));
    TRY(input_blame(ctx, dynamics_attach(ctx, c, a, options->time), input, 0));
    *out = TAKE(c);
    return load_sigmas(ctx, options->sigmas, out);
}

/* `listing` is the end of the error that asked for a choice. */
static Status load_unasked(Context *ctx, const Input *input, const ReadOptions *options,
                           const char *listing, Pattern **out) {
    char choices[MESSAGE_SIZE];
    memcpy(choices, listing, strlen(listing) + 1);
    Status status = load_both(ctx, input, options, out);
    if (status == SPC_ERROR) {
        char cause[MESSAGE_SIZE];
        memcpy(cause, ctx->error, sizeof cause);
        return FAIL(ctx, "%s; if this is no dynamic system, %s", cause, choices);
    }
    TRY(status);
    context_note(ctx,
                 "%s is read as a dynamic system from A and C, and any other variable is left "
                 "out; --variable C reads the sensors alone",
                 input->name);
    return SPC_OK;
}

/* A copy of a large Matrix Market file would cost memory for nothing. */
static bool may_hold_variables(const Input *input) {
    return input->size <= LARGEST_SYSTEM_FILE && !input_starts_with(input, "%%", 2);
}

Status load_system(Context *ctx, const char *path, const ReadOptions *options, Pattern **out) {
    AUTO(input_free) Input input = {0};
    AUTO(input_free) Input kept = {0};
    TRY(input_read(ctx, path, &input));
    if (options->dynamics)
        return load_both(ctx, &input, options, out);
    if (!options->variable && may_hold_variables(&input))
        TRY(input_from_memory(ctx, input.name, input.data, input.size, &kept));
    Status status = load_input(ctx, &input, options, out);
    const char *listing =
        status == SPC_ERROR ? strstr(ctx->error, "--variable chooses among") : NULL;
    if (listing && kept.data && has_variable(ctx, &kept, options, "A") &&
        has_variable(ctx, &kept, options, "C"))
        return load_unasked(ctx, &kept, options, listing, out);
    TRY(status);
    if (options->time != EITHER_TIME)
        return FAIL(ctx, "--continuous and --sampled are for a dynamic system; add --dynamics");
    return load_sigmas(ctx, options->sigmas, out);
}

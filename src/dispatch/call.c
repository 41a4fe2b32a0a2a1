#include "dispatch/call.h"

#include <assert.h>
#include <inttypes.h>
#include <string.h>

#include "core/number.h"
#include "core/rng.h"
#include "core/text.h"

void call_init(Call *call, Session *session, const Command *command) {
    *call = (Call){.session = session, .ctx = &session->ctx, .command = command};
    result_init(&call->result);
    call->record = &call->result.root;
    put_text(call->record, "command", command->name);
}

void call_free(Call *call) {
    words_free(&call->rest);
    for (int which = 0; which < MOST_PATTERNS; which++)
        pattern_drop(&call->patterns[which]);
    pattern_drop(&call->made);
    result_free(&call->result);
}

Status call_set(Call *call, const Parameter *parameter, const char *value) {
    TRY(parameter_check(call->ctx, parameter, value));
    const char **stored = &call->values[parameter - call->command->parameters];
    if (*stored)
        return FAIL(call->ctx, "%s is given twice", parameter->name);
    *stored = arena_text(&call->result.memory, value);
    return *stored ? SPC_OK : OUT_OF_MEMORY(call->ctx);
}

/* A misspelt name must not read as "not given". */
static const Parameter *own_parameter(const Call *call, const char *name) {
    const Parameter *parameter = command_parameter(call->command, name);
    assert(parameter);
    return parameter;
}

const char *arg_text(const Call *call, const char *name) {
    return call->values[own_parameter(call, name) - call->command->parameters];
}

const char *call_chosen_name(const Call *call) {
    return command_parameter(call->command, "--as") ? arg_text(call, "--as") : NULL;
}

bool arg_given(const Call *call, const char *name) {
    return arg_text(call, name) != NULL;
}

int64_t arg_integer(const Call *call, const char *name, int64_t fallback) {
    const char *text = arg_text(call, name);
    int64_t value;
    return text && parse_integer(text, &value) ? value : fallback;
}

double arg_real(const Call *call, const char *name, double fallback) {
    const char *text = arg_text(call, name);
    double value;
    return text && parse_real(text, &value) ? value : fallback;
}

int arg_choice(const Call *call, const char *name) {
    const char *text = arg_text(call, name);
    char choices[CHOICES_SIZE];
    return text ? choice_index(parameter_placeholder(own_parameter(call, name), choices), text) : 0;
}

uint64_t call_seed(Call *call) {
    int64_t seed = arg_integer(call, "--seed", rng_fresh_seed());
    put_integer(call->record, "seed", seed);
    return (uint64_t)seed;
}

Status call_use(Call *call, int which, const char *name) {
    Slot *slot;
    TRY(workspace_require(call->ctx, &call->session->workspace, name, &slot));
    pattern_drop(&call->patterns[which]);
    call->patterns[which] = pattern_retain(slot_pattern(slot));
    call->names[which] = arena_text(&call->result.memory, slot->name);
    call->pattern = call->patterns[0];
    call->name = call->names[0];
    return call->names[which] ? SPC_OK : OUT_OF_MEMORY(call->ctx);
}

Status call_slot(Call *call, Slot **slot) {
    *slot = call->name ? workspace_find(&call->session->workspace, call->name) : NULL;
    if (*slot && (!call->from_script || arg_given(call, call->command->parameters[0].name) ||
                  slot_pattern(*slot) == call->pattern))
        return SPC_OK;
    return FAIL(call->ctx, "this pattern is not in the workspace; assign it to spc.patterns.NAME");
}

void put_size(Record *record, const char *name, const Pattern *pattern) {
    put_text(record, "name", name);
    put_integer(record, "m", pattern->m);
    put_integer(record, "n", pattern->n);
    put_integer(record, "nnz", pattern->nnz);
}

void call_make(Call *call, Pattern *pattern, const char *name) {
    const char *chosen = call_chosen_name(call);
    call->made = pattern;
    call->made_name = chosen ? chosen : arena_text(&call->result.memory, name);
    call->takes_over = true;
    put_size(call->record, call->made_name, pattern);
}

void describe_size(const Call *call, Printer *out) {
    const Record *r = call->record;
    int64_t m = get_integer(r, "m"), n = get_integer(r, "n"), nnz = get_integer(r, "nnz");
    print_style(out, STRONG);
    print_text(out, get_text(r, "name"));
    print_style(out, PLAIN);
    print(out, ": %" PRId64 " sensor%s x %" PRId64 " state%s, %" PRId64 " entr%s", m, plural(m), n,
          plural(n), nnz, nnz == 1 ? "y" : "ies");
    if (has(r, "seed"))
        print(out, " (seed %" PRId64 ")", get_integer(r, "seed"));
    print_newline(out);
}

void describe_nothing(const Call *call, Printer *out) {
    (void)call;
    (void)out;
}

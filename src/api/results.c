#include <math.h>
#include <string.h>

#include "api/handles.h"
#include "core/text_buffer.h"
#include "result/json.h"
#include "result/plain.h"

enum { TEXT_WIDTH = 100, TEXT_ITEMS = 40, LONGEST_FIELD = 64 };

spc_result *result_handle(spc_context *c, const Command *command) {
    spc_result *result = mem_zeroed(1, sizeof *result);
    if (!result)
        return NULL;
    atomic_fetch_add(&c->references, 1);
    result->context = c;
    call_init(&result->call, &c->session, command);
    return result;
}

void spc_result_free(spc_result *result) {
    if (!result)
        return;
    call_free(&result->call);
    spc_context_free(result->context);
    for (int i = 0; i < RENDERINGS; i++)
        free(result->renderings[i]);
    free(result);
}

spc_pattern *spc_result_pattern(const spc_result *result) {
    const Call *call = result ? &result->call : NULL;
    return call && call->made
               ? pattern_handle(call->made, call->made_name ? call->made_name : "pattern")
               : NULL;
}

/* It has a Context of its own, since that of the command may be at other work. */
static char *render(const spc_result *result, Rendering how) {
    Context ctx = {0};
    AUTO(text_buffer_free) TextBuffer buffer = {0};
    const Call *call = &result->call;
    if (text_buffer_open(&ctx, &buffer) != SPC_OK)
        return NULL;
    locale_t host = uselocale(result->context->own_locale);
    Printer out = {buffer.file, &ctx, .width = TEXT_WIDTH, .items = TEXT_ITEMS};
    if (how != FOR_PEOPLE)
        render_json_from(&ctx, call->record, how == JSON_FROM_ONE, buffer.file);
    else if (call->command->describe)
        call->command->describe(call, &out);
    else
        print_record(&out, call->record);
    uselocale(host);
    return text_buffer_close(&ctx, &buffer) == SPC_OK ? TAKE(buffer.text) : NULL;
}

static const char *rendering(spc_result *result, Rendering how) {
    if (result && !result->renderings[how])
        result->renderings[how] = render(result, how);
    return result ? result->renderings[how] : NULL;
}

const char *spc_result_json(spc_result *result, int first) {
    return rendering(result, first == 0 ? JSON_FROM_ZERO : JSON_FROM_ONE);
}

const char *spc_result_text(spc_result *result) {
    return rendering(result, FOR_PEOPLE);
}

static Value find_field(const spc_result *result, const char *field) {
    char table[LONGEST_FIELD];
    if (!result || !field)
        return NULL_VALUE;
    size_t length = strcspn(field, ".");
    if (!field[length] || length >= sizeof table)
        return get(result->call.record, field);
    snprintf(table, sizeof table, "%.*s", (int)length, field);
    return get(get_table(result->call.record, table), field + length + 1);
}

static double as_number(Value value) {
    switch (value.kind) {
    case IS_FLAG: return value.flag;
    case IS_INTEGER: return (double)value.integer;
    case IS_REAL: return value.real;
    default: return NAN;
    }
}

double spc_number(const spc_result *result, const char *field) {
    return as_number(find_field(result, field));
}

const char *spc_text(const spc_result *result, const char *field) {
    Value value = find_field(result, field);
    return value.kind == IS_TEXT ? value.text : NULL;
}

size_t spc_length(const spc_result *result, const char *field) {
    Value value = find_field(result, field);
    return (size_t)(value.kind == IS_TABLE  ? table_length(value.record)
                    : value.kind == IS_LIST ? value.list->count
                                            : 0);
}

const double *spc_numbers(spc_result *result, const char *field) {
    Value value = find_field(result, field);
    if (value.kind != IS_LIST)
        return NULL;
    double *numbers = ARENA_ARRAY(&result->call.result.memory, double, value.list->count);
    for (int64_t i = 0; numbers && i < value.list->count; i++)
        numbers[i] = as_number(list_get(value.list, i, &(Item){0}));
    return numbers;
}

const char *const *spc_texts(spc_result *result, const char *field) {
    Value value = find_field(result, field);
    if (value.kind != IS_LIST)
        return NULL;
    Arena *memory = &result->call.result.memory;
    const char **texts = ARENA_ZEROED(memory, const char *, value.list->count);
    for (int64_t i = 0; texts && i < value.list->count; i++) {
        Item storage;
        Value item = list_get(value.list, i, &storage);
        if (item.kind == IS_TEXT && !(texts[i] = arena_text(memory, item.text)))
            return NULL;
    }
    return texts;
}

#include "edit/operations.h"

#include <string.h>

#include "core/number.h"
#include "core/text.h"
#include "edit/on_grid.h"
#include "edit/on_matrix.h"
#include "edit/on_sensors.h"

const Operation OPERATIONS[] = {
    {"add-row", "add-row COLUMNS [--label L]", "add a sensor: 2,5 or 2=0.5,5=-1; also add-sensor",
     "c", "--label", matrix_add_row, .alias = "add-sensor"},
    {"remove-row", "remove-row ROWS", "remove sensors; also remove-sensor", "r", NULL,
     matrix_remove_rows, meters_remove, "remove-sensor"},
    {"rename-row", "rename-row ROW LABEL",
     "rename a sensor; on a grid, set its tag; also rename-sensor", "rt", NULL, matrix_rename_row,
     meter_rename, "rename-sensor"},
    {"add-column", "add-column ROWS [--label L]", "add a state", "r", "--label", matrix_add_column},
    {"remove-column", "remove-column COLUMNS", "remove states", "c", NULL, matrix_remove_columns},
    {"rename-column", "rename-column COLUMN LABEL", "rename a state", "ct", NULL,
     matrix_rename_column},
    {"set", "set ROW COLUMN [VALUE]", "put an entry", "rcv", NULL, matrix_set},
    {"clear", "clear ROW COLUMN", "remove an entry", "rc", NULL, matrix_clear},
    {"flip", "flip COUNT [--seed S]", "toggle that many random positions", "t", "--seed",
     matrix_flip},
    {"transpose", "transpose", "swap sensors and states", "", NULL, matrix_transpose},
    {"static", "static", "drop the dynamics, and keep C", "", NULL, matrix_drop_dynamics},
    {"protect", "protect ROWS", "the attacker cannot alter these sensors", "r", NULL, rows_protect,
     rows_protect},
    {"unprotect", "unprotect ROWS", "the attacker can again", "r", NULL, rows_unprotect,
     rows_unprotect},
    {"group", "group ROWS NAME", "put these sensors in the device NAME", "rt", NULL, rows_group,
     rows_group},
    {"ungroup", "ungroup ROWS", "take them out of their devices", "r", NULL, rows_ungroup,
     rows_ungroup},
    {"sigma", "sigma ROWS VALUE", "set the size of their noise; 0 makes a law, none unsets it",
     "rt", NULL, rows_sigma, rows_sigma},
    {"add-meter", "add-meter METERS", "on a grid: flow:4-7,inj:4,angle:4; inj:4#2 for a second",
     "t", .on_grid = meters_add},
    {"add-pmu", "add-pmu BUSES", "on a grid: the angle and all flows at each bus, as one device",
     "t", .on_grid = pmus_add},
    {"open-line", "open-line LINE", "on a grid: 4-7 or 4-7/2; its flow meters are set aside", "t",
     .on_grid = line_open},
    {"close-line", "close-line LINE", "on a grid: the meters that it had come back", "t",
     .on_grid = line_close},
    {NULL},
};

const Operation *operation_named(const char *word) {
    for (size_t i = 0; OPERATIONS[i].name; i++)
        if (strcmp(OPERATIONS[i].name, word) == 0 ||
            (OPERATIONS[i].alias && strcmp(OPERATIONS[i].alias, word) == 0))
            return &OPERATIONS[i];
    return NULL;
}

bool operation_suits(const Operation *op, const Pattern *pattern) {
    return (pattern->grid ? op->on_grid : op->on_matrix) != NULL;
}

static Status unknown_operation(Context *ctx, const char *word, bool is_first) {
    Suggestion suggestion = {.typed = word};
    for (size_t i = 0; OPERATIONS[i].name; i++)
        suggestion_offer(&suggestion, OPERATIONS[i].name);
    if (suggestion.best)
        return FAIL(ctx, "'%s' is not an operation; did you mean '%s'?", word, suggestion.best);
    return FAIL(ctx, "'%s' is not an operation; %s'help mutate' lists them", word,
                is_first ? "" : "a list has commas and no spaces, and ");
}

/* Takes the operation's option, if it stands at words[*next]. */
static Status take_option(const Operation *op, const Word *words, size_t count, size_t *next,
                          Edit *edit) {
    if (*next == count || !word_is_option(&words[*next]))
        return SPC_OK;
    const char *text = words[(*next)++].text;
    size_t length = strcspn(text, "=");
    if (!op->option || strlen(op->option) != length || strncmp(text, op->option, length) != 0)
        return FAIL(edit->ctx, "no option %s here; usage: %s", text, op->usage);
    if (!text[length] && *next == count)
        return FAIL(edit->ctx, "%s needs a value", text);
    edit->option = text[length] ? text + length + 1 : words[(*next)++].text;
    return SPC_OK;
}

static Status take_operands(const Operation *op, const Word *words, size_t count, size_t *next,
                            Edit *edit) {
    for (size_t i = 0; op->operands[i]; i++) {
        TRY(take_option(op, words, count, next, edit));
        if (op->operands[i] == 'v' && (*next == count || operation_named(words[*next].text)))
            break;
        if (*next == count)
            return FAIL(edit->ctx, "something is missing; usage: %s", op->usage);
        edit->operands[i] = words[(*next)++].text;
    }
    return take_option(op, words, count, next, edit);
}

static Status apply(const Operation *op, const Edit *edit, Pattern **out) {
    if (edit->pattern->grid && !op->on_grid)
        return FAIL(
            edit->ctx,
            "this makes no sense on a grid, whose matrix follows from its lines and meters; "
            "use add-meter, remove-row, open-line or close-line");
    if (!edit->pattern->grid && !op->on_matrix)
        return FAIL(edit->ctx, "this is for a grid, and the pattern is a plain matrix");
    return (edit->pattern->grid ? op->on_grid : op->on_matrix)(edit, out);
}

/* A grid's sensors are its meters. */
static const Operation *operation_for(const Pattern *p, const char *word) {
    return operation_named(p->grid && strcmp(word, "add-sensor") == 0 ? "add-meter" : word);
}

Status operations_apply(Context *ctx, Pattern *pattern, const Word *words, size_t count,
                        int64_t *seed, Pattern **out) {
    int64_t first_seed = NONE;
    AUTO(pattern_drop) Pattern *latest = pattern_retain(pattern);
    for (size_t next = 0; next < count;) {
        const Operation *op = operation_for(latest, words[next].text);
        if (!op)
            return unknown_operation(ctx, words[next].text, next == 0);
        next++;
        AUTO(pattern_drop) Pattern *before = TAKE(latest);
        Edit edit = {.ctx = ctx, .pattern = before, .seed = &first_seed};
        Status status = take_operands(op, words, count, &next, &edit);
        if (status == SPC_OK)
            status = apply(op, &edit, &latest);
        TRY(context_prefix(ctx, status, "%s", op->name));
    }
    if (seed)
        *seed = first_seed;
    *out = TAKE(latest);
    return SPC_OK;
}

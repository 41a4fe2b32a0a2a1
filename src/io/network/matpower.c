#include "io/network/matpower.h"

#include <inttypes.h>

#include "core/text.h"
#include "io/network/case_tables.h"
#include "io/network/matlab/script.h"
#include "io/stream/scan.h"

enum { BUS, BRANCH, GEN, DCLINE, BASE, TABLE_COUNT };
enum { MOST_WARNINGS = 5, LONGEST_EXCERPT = 120, VERSION_1_OUTPUTS = 4 };

static const char *const TABLE_NAMES[TABLE_COUNT] = {"bus", "branch", "gen", "dcline", "baseMVA"};

/* The variables that hold one case; NULL for those that are missing. */
typedef struct {
    Name holder; /* the struct; of length 0 in version 1 */
    const Variable *tables[TABLE_COUNT];
} Case;

static bool opens_table(const char *after_name) {
    const char *equals = skip_blanks(after_name);
    return *equals == '=' && equals[1 + strspn(equals + 1, " \t.\n")] == '[';
}

static bool starts_with_function(const char *at) {
    while (*at && strchr("%#\n", *skip_blanks(at)))
        at = next_line(at);
    at = skip_blanks(at);
    return name_is(matlab_name(at), "function") && memchr(at, '=', (size_t)(line_end(at) - at));
}

Likeness matpower_detect(const Input *input) {
    for (const char *at = strstr(input->data, "bus"); at; at = strstr(at + 3, "bus"))
        if (opens_table(at + 3))
            return LIKELY;
    return likely_if(starts_with_function(input->data) && strstr(input->data, "branch"));
}

static Name table_name(int table) {
    return (Name){TABLE_NAMES[table], strlen(TABLE_NAMES[table])};
}

static Case case_in(Variables *variables, Name holder) {
    Case found = {holder};
    Name prefix = holder.length > 0 ? variables_join(variables, holder, (Name){".", 1}) : holder;
    for (int i = 0; i < TABLE_COUNT; i++)
        found.tables[i] =
            variable_find(variables, variables_join(variables, prefix, table_name(i)));
    return found;
}

static bool has_tables(const Case *c) {
    return c->tables[BUS] && c->tables[BRANCH];
}

/* A struct, or else version 1's outputs: by their usual names, or as baseMVA, bus, gen, branch. */
static Case returned_case(Script *script) {
    Variables *variables = &script->variables;
    const Name *outputs = script->outputs;
    Case found = case_in(variables, outputs[0]);
    if (found.tables[BUS] || found.tables[BRANCH])
        return found;
    found = (Case){{"", 0}};
    for (size_t i = 0; i < script->output_count; i++)
        for (int table = 0; table < TABLE_COUNT; table++)
            if (name_is(outputs[i], TABLE_NAMES[table]))
                found.tables[table] = variable_find(variables, outputs[i]);
    if (has_tables(&found) || script->output_count < VERSION_1_OUTPUTS)
        return found;
    found.tables[BASE] = variable_find(variables, outputs[0]);
    found.tables[BUS] = variable_find(variables, outputs[1]);
    found.tables[GEN] = variable_find(variables, outputs[2]);
    found.tables[BRANCH] = variable_find(variables, outputs[3]);
    return found;
}

/* Whether the variable is a bus table, alone or in a struct; if so, that struct's name. */
static bool holder_of_buses(Name name, Name *holder) {
    const char *dot = memrchr(name.text, '.', name.length), *field = dot ? dot + 1 : name.text;
    *holder = (Name){name.text, dot ? (size_t)(dot - name.text) : 0};
    return name_is((Name){field, name.length - (size_t)(field - name.text)}, "bus");
}

/* Whole cases come first; then mpc, other structs and loose tables; then the later one. */
static int64_t merit(const Case *c) {
    int64_t rank = name_is(c->holder, "mpc") ? 2 : c->holder.length > 0;
    return has_tables(c) ? ((rank + 1) << 48) + c->tables[BRANCH]->line : 0;
}

/* For a file that does not say which variables it returns. */
static Case likeliest_case(Variables *variables, int *struct_count) {
    Case best = {{"", 0}};
    for (size_t i = 0; i < variables->count; i++) {
        Name holder;
        if (!holder_of_buses(variables->at[i]->name, &holder))
            continue;
        Case candidate = case_in(variables, holder);
        *struct_count += has_tables(&candidate) && holder.length > 0;
        if (!best.tables[BUS] || merit(&candidate) > merit(&best))
            best = candidate;
    }
    return best;
}

static Case choose_case(Context *ctx, const Input *input, Script *script) {
    bool is_function = script->output_count > 0;
    Case returned = is_function ? returned_case(script) : (Case){{"", 0}};
    if (returned.tables[BUS] || returned.tables[BRANCH])
        return returned;
    int struct_count = 0;
    Case chosen = likeliest_case(&script->variables, &struct_count);
    Name shown = chosen.holder.length > 0 ? chosen.holder : (Name){"bus and branch", 14};
    if (is_function && has_tables(&chosen))
        context_warn(ctx,
                     "%s: what the function returns could not be worked out, so the case is taken "
                     "from %.*s; the answer may be too safe",
                     input->name, (int)shown.length, shown.text);
    else if (struct_count > 1)
        context_warn(ctx,
                     "%s: the script holds %d cases, and %.*s is taken; if another is meant, the "
                     "answer may be too safe; a first line 'function NAME = mycase' chooses",
                     input->name, struct_count, (int)shown.length, shown.text);
    return chosen;
}

static Status refuse_flaw(Context *ctx, const Input *input, const Flaw *flaw, int table) {
    const char *name = TABLE_NAMES[table];
    char word[EXCERPT_SIZE];
    if (flaw->kind == NO_CLOSING)
        return FAIL_AT_LINE(ctx, input, flaw->line,
                            "the %s table has no closing ]; is the file cut short?", name);
    if (flaw->kind == BAD_WIDTH)
        return FAIL_AT_LINE(ctx, input, flaw->line,
                            "this row of the %s table has %zu column%s, where those above have %zu",
                            name, flaw->width, plural((int64_t)flaw->width), flaw->expected);
    scan_word(flaw->cell, word);
    return FAIL_AT_LINE(ctx, input, flaw->line, "cannot read '%s' in the %s table", word, name);
}

static Status check_table(Context *ctx, const Input *input, const Case *c, int table) {
    const Variable *variable = c->tables[table];
    if (variable && variable->flaw.kind != NO_FLAW)
        return refuse_flaw(ctx, input, &variable->flaw, table);
    if (variable && variable->value.known)
        return SPC_OK;
    return FAIL_AT_LINE(ctx, input,
                        variable && variable->doubts ? variable->doubts->statement->line : 1,
                        "no %s table with numbers in it; if other code makes it, write the case "
                        "out with MATPOWER's savecase, and load that",
                        TABLE_NAMES[table]);
}

/* The doubts on these columns, earliest first, as far as there is room. Returns how many. */
static size_t earliest_doubts(const Variable *variable, ColumnSet columns,
                              const Doubt *found[MOST_WARNINGS + 1]) {
    size_t count = 0;
    for (const Doubt *doubt = variable ? variable->doubts : NULL; doubt; doubt = doubt->earlier) {
        if (!(doubt->columns & columns))
            continue;
        memmove(found + 1, found, MOST_WARNINGS * sizeof *found);
        found[0] = doubt;
        count = MIN(count + 1, MOST_WARNINGS + 1);
    }
    return count;
}

static int excerpt_length(const Statement *s) {
    return (int)MIN(MIN(strcspn(s->start, "\r\n"), (size_t)(s->end - s->start)), LONGEST_EXCERPT);
}

static bool is_doubted_by(const Variable *variable, const Statement *statement) {
    for (const Doubt *doubt = variable->doubts; doubt; doubt = doubt->earlier)
        if (doubt->statement == statement && doubt->columns == EVERY_COLUMN)
            return true;
    return false;
}

static void warn_of_doubt(Context *ctx, const Input *input, const Doubt *doubt,
                          const char *subject) {
    const Statement *s = doubt->statement;
    const char *treatment =
        doubt->was_taken ? "taken from this statement, which depends on code that was not run"
                         : "left as if this statement, which could not be run, were not there";
    context_warn(ctx, "%s:%" PRId64 ": the %s %s, so the answer may be too safe: %.*s", input->name,
                 s->line, subject, treatment, excerpt_length(s), s->start);
}

static void warn_of_doubts(Context *ctx, const Input *input, const Case *c, int table,
                           ColumnSet used) {
    const Doubt *doubts[MOST_WARNINGS + 1] = {0};
    size_t count = earliest_doubts(c->tables[table], used, doubts);
    for (size_t i = 0; i < MIN(count, MOST_WARNINGS); i++) {
        const Statement *s = doubts[i]->statement;
        bool is_both = is_doubted_by(c->tables[BUS], s) && is_doubted_by(c->tables[BRANCH], s);
        if (is_both && table == BUS)
            continue;
        const char *subject = table == BUS ? "bus table is" : "branch table is";
        warn_of_doubt(ctx, input, doubts[i], is_both ? "tables are" : subject);
    }
    if (count > MOST_WARNINGS)
        context_warn(ctx, "%s: more statements may change the %s table", input->name,
                     TABLE_NAMES[table]);
}

/* Doubts about injections make no answer too safe, since every bus is then taken to have one. */
static bool injections_in_doubt(const Variables *variables, const Case *c) {
    const ColumnSet used[TABLE_COUNT] = {[BUS] = column_bit(PD) | column_bit(QD),
                                         [GEN] = column_bit(GEN_BUS) | column_bit(GEN_STATUS),
                                         [DCLINE] = column_bit(DC_FROM) | column_bit(DC_TO) |
                                                    column_bit(DC_STATUS)};
    for (int i = 0; i <= DCLINE; i++)
        if (c->tables[i] && (!c->tables[i]->value.known || (c->tables[i]->doubted & used[i])))
            return true;
    const Variable *holder = variable_find(variables, c->holder);
    return !c->tables[DCLINE] && holder && holder->doubted; /* other code may have added them */
}

static CaseTable table_of(const Variable *variable) {
    Numbers a = variable ? variable->value : NOT_KNOWN;
    return (CaseTable){a.cells, a.rows, a.columns, a.columns, 1, a.lines};
}

Status matpower_read(Context *ctx, Input *input, const ReadOptions *options, Reading *reading) {
    (void)options;
    AUTO(script_free) Script script = {0};
    TRY(script_run(ctx, input, &script));
    Case c = choose_case(ctx, input, &script);
    if (script.variables.memory.failed)
        return OUT_OF_MEMORY(ctx);
    TRY(check_table(ctx, input, &c, BUS));
    TRY(check_table(ctx, input, &c, BRANCH));
    warn_of_doubts(ctx, input, &c, BUS, column_bit(BUS_I) | column_bit(BUS_TYPE));
    warn_of_doubts(ctx, input, &c, BRANCH,
                   column_bit(F_BUS) | column_bit(T_BUS) | column_bit(BR_X) | column_bit(TAP) |
                       column_bit(BR_STATUS));
    CaseTables tables = {
        table_of(c.tables[BUS]),
        table_of(c.tables[BRANCH]),
        table_of(c.tables[GEN]),
        table_of(c.tables[DCLINE]),
        injections_in_doubt(&script.variables, &c),
        table_of(c.tables[BASE] && !c.tables[BASE]->doubted ? c.tables[BASE] : NULL)};
    TRY(case_tables_to_grid(ctx, input, &tables, &reading->grid));
    reading_describe(reading, "a MATPOWER case, version %d, with %d buses and %d branches",
                     c.holder.length > 0 ? 2 : 1, reading->grid->bus_count,
                     reading->grid->branch_count);
    return SPC_OK;
}

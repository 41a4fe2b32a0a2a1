#include "io/matrix/mat/stored_case.h"

#include <stdio.h>
#include <string.h>

#include "core/memory.h"

enum { LEAST_BUS_COLUMNS = 2, LEAST_BRANCH_COLUMNS = 11 };

static const char *const TABLE_NAMES[CASE_TABLES] = {"bus", "branch", "gen", "dcline", "baseMVA"};

void stored_case_free(StoredCase *stored) {
    for (int i = 0; i < CASE_TABLES; i++)
        free(stored->tables[i].cells);
    free(stored->names);
    *stored = (StoredCase){0};
}

Status stored_table_new(Context *ctx, StoredTable *table, size_t rows, size_t columns) {
    size_t count;
    free(TAKE(table->cells));
    if (__builtin_mul_overflow(rows, columns, &count))
        return OUT_OF_MEMORY(ctx);
    *table = (StoredTable){mem_alloc(count, sizeof(double)), count > 0 ? rows : 0, columns};
    return table->cells ? SPC_OK : OUT_OF_MEMORY(ctx);
}

Status stored_case_add_name(Context *ctx, StoredCase *s, const char *name, size_t length) {
    length = strnlen(name, length);
    if (!RESERVE(s->names, s->names_capacity, s->names_size + length + 1))
        return OUT_OF_MEMORY(ctx);
    memcpy(s->names + s->names_size, name, length);
    s->names_size += length;
    s->names[s->names_size++] = '\0';
    return SPC_OK;
}

int case_table_at(const char *holder, const char *path) {
    for (int table = 0; table < CASE_TABLES; table++) {
        VariablePath expected;
        variable_path(expected, holder, TABLE_NAMES[table]);
        if (strcmp(path, expected) == 0)
            return table;
    }
    return -1;
}

void case_offer(CaseSearch *search, const char *path, uint64_t columns) {
    const char *dot = strrchr(path, '.');
    VariablePath holder;
    snprintf(holder, sizeof holder, "%.*s", dot ? (int)(dot - path) : 0, path);
    int table = case_table_at(holder, path), i = 0;
    bool is_buses = table == CASE_BUS && columns >= LEAST_BUS_COLUMNS;
    bool is_branches = table == CASE_BRANCH && columns >= LEAST_BRANCH_COLUMNS;
    while (i < search->count && strcmp(search->holders[i].path, holder) != 0)
        i++;
    if ((!is_buses && !is_branches) || i == MOST_HOLDERS)
        return;
    search->count = MAX(search->count, i + 1);
    memcpy(search->holders[i].path, holder, sizeof holder);
    search->holders[i].has_buses |= is_buses;
    search->holders[i].has_branches |= is_branches;
}

/* A solved case holds copies of itself further in, and loose tables are often scratch copies. */
static int merit(const char *holder) {
    int depth = 0;
    for (const char *at = holder; *at; at++)
        depth += *at == '.';
    return *holder ? VARIABLE_PATH_SIZE - depth : 1;
}

Status case_choose(Context *ctx, const CaseSearch *search, const char *wanted,
                   const char **holder) {
    Pick pick = {"--variable", "it holds several MATPOWER cases"};
    *holder = NULL;
    for (int i = 0; i < search->count; i++) {
        const char *path = search->holders[i].path;
        if (!search->holders[i].has_buses || !search->holders[i].has_branches ||
            (wanted && strcmp(wanted, path) != 0))
            continue;
        pick_offer(&pick, merit(path), "%s", *path ? path : "bus and branch");
        if (pick.best + 1 == pick.count)
            *holder = path;
    }
    return *holder ? pick_settle(ctx, &pick) : SPC_OK;
}

const char *case_phrase(const char *holder, char phrase[VARIABLE_PATH_SIZE]) {
    snprintf(phrase, VARIABLE_PATH_SIZE, "the MATPOWER case %.200s",
             *holder ? holder : "in bus and branch");
    return phrase;
}

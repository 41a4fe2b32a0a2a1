#include <inttypes.h>

#include "commands/shared/answer_fields.h"
#include "commands/shared/builtin.h"
#include "commands/shared/bus_names.h"
#include "core/text.h"
#include "dispatch/call.h"
#include "edit/selection.h"
#include "result/lists.h"

/* The table's lists have the pattern as `data` and the list of rows shown as `extra`. */
static int32_t row_at(const List *list, int64_t i) {
    Item item;
    return (int32_t)list_get(list->extra, i, &item).integer - 1;
}

static Value columns_item(const List *list, int64_t i, Item *storage) {
    const Adjacency *rows = &((const Pattern *)list->data)->by_row;
    int32_t row = row_at(list, i);
    storage->list = positions_view(rows->index + rows->start[row], degree(rows, row));
    return (Value){.kind = IS_LIST, .list = &storage->list};
}

/* One row's part of the array in `extra`. */
static Value number_item(const List *list, int64_t i, Item *storage) {
    (void)storage;
    const Pattern *p = list->data;
    int32_t row = (int32_t)list->number, column = p->by_row.index[p->by_row.start[row] + i];
    return REAL_VALUE(((const double *)list->extra)[pattern_find(p, row, column)]);
}

static Value numbers_item(const List *list, int64_t i, Item *storage) {
    const Pattern *p = list->data;
    int32_t row = row_at(list, i);
    storage->list = (List){degree(&p->by_row, row), number_item, p,
                           list->number ? p->imaginary : p->value, row};
    return (Value){.kind = IS_LIST, .list = &storage->list};
}

/* The list's `number` is the fact. */
static Value fact_item(const List *list, int64_t i, Item *storage) {
    (void)storage;
    return fact_value(list->data, row_at(list, i), (Fact)list->number);
}

static Status run_show(Call *call) {
    Pattern *p = call->pattern;
    Result *result = &call->result;
    AUTO(positions_free) Positions chosen = {0};
    if (arg_given(call, "--rows"))
        TRY(select_list(call->ctx, p, ROWS, arg_text(call, "--rows"), &chosen));
    Value rows = chosen.count > 0 ? position_list(result, chosen.at, chosen.count)
                                  : complement_list(result, NULL, 0, p->m);
    if (rows.kind != IS_LIST)
        return OUT_OF_MEMORY(call->ctx);
    int64_t count = rows.list->count;
    put_size(call->record, call->name, p);
    put(call->record, "column_labels",
        label_list(result, p->labels[COLUMNS], complement_list(result, NULL, 0, p->n)));
    Record *table = put_table(call->record, "table", NULL);
    put(table, "row", rows);
    put(table, "label", label_list(result, p->labels[ROWS], rows));
    put(table, "columns", computed_list(result, (List){count, columns_item, p, rows.list, 0}));
    if (p->value)
        put(table, "values", computed_list(result, (List){count, numbers_item, p, rows.list, 0}));
    if (p->imaginary)
        put(table, "imaginary",
            computed_list(result, (List){count, numbers_item, p, rows.list, 1}));
    for (Fact fact = 0; fact < FACT_COUNT; fact++)
        if (pattern_has(p, fact))
            put(table, FACT_RULES[fact].name,
                computed_list(result, (List){count, fact_item, p, rows.list, fact}));
    return SPC_OK;
}

enum { CELL_SIZE = 64, MOST_GRID_COLUMNS = 100 };

typedef struct {
    const Pattern *pattern;
    const List *rows;
    int64_t shown;
    int number_width, margin;
    int widths[MOST_GRID_COLUMNS];
} ShownLayout;

static const char *entry_text(const Pattern *p, int32_t row, int32_t column, char text[CELL_SIZE]) {
    int32_t k = pattern_find(p, row, column);
    if (k == NONE || !p->value)
        return k == NONE ? "." : "x";
    if (p->imaginary)
        snprintf(text, CELL_SIZE, "%.4g%+.4gi", p->value[k], p->imaginary[k]);
    else
        snprintf(text, CELL_SIZE, "%.4g", p->value[k]);
    return text;
}

static int32_t shown_row(const ShownLayout *layout, int64_t i) {
    Item item;
    return (int32_t)list_get(layout->rows, i, &item).integer - 1;
}

/* Sizes the columns, and says whether the matrix fits the line as a grid. */
static bool fits_as_grid(ShownLayout *layout, int line_width) {
    const Pattern *p = layout->pattern;
    int total = layout->margin;
    for (int32_t column = 0; column < p->n; column++) {
        if (column == MOST_GRID_COLUMNS)
            return false;
        LabelBuffer buffer;
        char text[CELL_SIZE];
        int width = text_width(labels_get(p->labels[COLUMNS], column, &buffer));
        for (int64_t i = 0; p->value && i < layout->shown; i++) {
            int cell = text_width(entry_text(p, shown_row(layout, i), column, text));
            width = MAX(width, cell);
        }
        layout->widths[column] = width + 1;
        if ((total += width + 1) > line_width + 1)
            return false;
    }
    return true;
}

/* Row NONE is the header. */
static void print_grid_row(Printer *out, const ShownLayout *layout, int32_t row) {
    const Pattern *p = layout->pattern;
    for (int32_t column = 0, start = layout->margin; column < p->n;
         start += layout->widths[column++]) {
        LabelBuffer buffer;
        char cell[CELL_SIZE];
        const char *text = row == NONE ? labels_get(p->labels[COLUMNS], column, &buffer)
                                       : entry_text(p, row, column, cell);
        int spare = layout->widths[column] - 1 - text_width(text);
        print_padding(out, start + (p->value ? spare : spare / 2));
        print_text(out, text);
    }
    print_newline(out);
}

static void print_listed_row(Printer *out, const ShownLayout *layout, int32_t row) {
    const Pattern *p = layout->pattern;
    int32_t count = degree(&p->by_row, row),
            shown = out->items ? (int32_t)MIN(count, out->items) : count;
    for (int32_t i = 0; i < shown; i++) {
        int32_t column = p->by_row.index[p->by_row.start[row] + i];
        LabelBuffer buffer;
        char cell[CELL_SIZE], item[LABEL_LIMIT + CELL_SIZE + 4];
        snprintf(item, sizeof item, "%s%s%s%s", labels_get(p->labels[COLUMNS], column, &buffer),
                 p->value ? "=" : "", p->value ? entry_text(p, row, column, cell) : "",
                 i + 1 < count ? "," : "");
        if (i > 0 && out->column + 1 + text_width(item) > out->width)
            print_newline(out);
        print_padding(out, MAX(layout->margin, out->column + 1));
        print_text(out, item);
    }
    if (shown < count)
        print(out, " ... and %d more", count - shown);
    print_newline(out);
}

/* The devices of the rows shown, each with its rows' numbers. */
static void describe_devices(const ShownLayout *layout, Printer *out) {
    const Naming *devices = pattern_devices(layout->pattern);
    AUTO_FREE bool *is_done = mem_zeroed((size_t)naming_count(devices), sizeof *is_done);
    for (int64_t i = 0; is_done && i < layout->shown && !context_cancelled(out->ctx); i++) {
        int32_t device = naming_place(devices, shown_row(layout, i));
        if (device == NONE || is_done[device])
            continue;
        is_done[device] = true;
        print(out, "  Rows of %s:", naming_name(devices, device));
        for (int64_t k = i; k < layout->shown; k++)
            if (naming_place(devices, shown_row(layout, k)) == device)
                print(out, " %d", shown_row(layout, k) + 1);
        print_newline(out);
    }
}

/* Each row shown that has the fact, by its number. */
static void describe_fact(const ShownLayout *layout, Fact fact, Printer *out) {
    for (int64_t i = 0; i < layout->shown && !context_cancelled(out->ctx); i++) {
        FactValue value = fact_table_value(&layout->pattern->facts, shown_row(layout, i), fact);
        if (fact_is_plain(fact, value))
            continue;
        const char *text = fact_format(fact, value, (char[NUMBER_SIZE]){0});
        if (out->column + layout->number_width + text_width(text) > out->width && out->column > 0)
            print_newline(out);
        if (out->column == 0)
            print(out, "  Row=%s:", FACT_RULES[fact].name);
        print(out, " %d=%s", shown_row(layout, i) + 1, text);
    }
    if (out->column > 0)
        print_newline(out);
}

static void describe_show(const Call *call, Printer *out) {
    const Pattern *p = call->pattern;
    ShownLayout layout = {p, get_list(get_table(call->record, "table"), "row"),
                          .number_width = snprintf(NULL, 0, "%d", p->m) + 2};
    out->items = arg_given(call, "--all") ? 0 : out->items;
    layout.shown = out->items ? MIN(layout.rows->count, out->items) : layout.rows->count;
    LabelBuffer buffer;
    for (int64_t i = 0; i < layout.shown; i++) {
        int width = text_width(labels_get(p->labels[ROWS], shown_row(&layout, i), &buffer));
        layout.margin =
            MAX(layout.margin, layout.number_width + width + 3 + pattern_has(p, FACT_PROTECTED));
    }
    describe_size(call, out);
    bool grid = fits_as_grid(&layout, out->width);
    if (grid)
        print_grid_row(out, &layout, NONE);
    for (int64_t i = 0; i < layout.shown && !context_cancelled(out->ctx); i++) {
        int32_t row = shown_row(&layout, i);
        print(out, "%*d %s%s", layout.number_width, row + 1,
              labels_get(p->labels[ROWS], row, &buffer), pattern_protects(p, row) ? "*" : "");
        (grid ? print_grid_row : print_listed_row)(out, &layout, row);
    }
    if (layout.shown < layout.rows->count)
        print_line(out, "  ... and %" PRId64 " more rows; --all shows them",
                   layout.rows->count - layout.shown);
    if (pattern_has(p, FACT_PROTECTED))
        print_line(out, "  * protected");
    describe_devices(&layout, out);
    for (Fact fact = 0; fact < FACT_COUNT; fact++)
        if (fact != FACT_PROTECTED && fact != FACT_DEVICE && pattern_has(p, fact))
            describe_fact(&layout, fact, out);
    describe_bus_names(call, out);
}

const Command SHOW_COMMAND = {
    .name = "show",
    .group = "Look, type in and save",
    .summary = "Print a pattern's entries",
    .details = "As a grid where it fits, and otherwise as the states that each sensor sees.",
    .example = "show --rows 14-17",
    .parameters =
        PARAMETERS(PATTERN_PARAMETER, {"--rows", ARG_ROWS, "ROWS", .help = "only these rows"},
                   {"--all", ARG_FLAG, .help = "do not abridge the text"}),
    .run = run_show,
    .describe = describe_show,
};

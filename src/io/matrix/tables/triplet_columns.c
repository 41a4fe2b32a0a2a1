#include "io/matrix/tables/triplet_columns.h"

#include <string.h>

#include "core/text.h"
#include "io/table/column_survey.h"

static const char *const PLACE_WORDS[2] = {
    "row|rows|sensor|sensors|meter|measurement|meas|equation|zeile|ligne|fila",
    "col|cols|column|columns|state|states|variable|var|spalte|colonne|columna"};
static const char *const PLACE_LETTERS[2] = {"i|r|ii", "j|c|jj"};
static const char VALUE_NAMES[] =
    "value|values|val|vals|v|x|data|entry|weight|coef|coeff|coefficient|gain|real|re|wert";
static const char IMAGINARY_NAMES[] = "imag|imaginary|im";
static const char INDEX_NAMES[] = "index|idx|id|no|nr|unnamed0|unnamed01|rownames|rowname";

bool triplet_place(const Cells *cells, const TripletColumns *c, size_t row, Place *place) {
    return cell_index(cell_at(cells, row, c->place[ROWS]), &place->at[ROWS]) &&
           cell_index(cell_at(cells, row, c->place[COLUMNS]), &place->at[COLUMNS]);
}

int compare_places(const void *a, const void *b, void *first) {
    const Place *left = a, *right = b;
    int axis = *(int *)first;
    if (left->at[axis] == right->at[axis])
        axis = !axis;
    return (left->at[axis] > right->at[axis]) - (left->at[axis] < right->at[axis]);
}

bool triplets_are_sorted(const Cells *cells, const TripletColumns *c, size_t first_row) {
    bool sorted[2] = {true, true};
    Place last = {{-1, -1}}, place;
    for (size_t row = first_row; row < cells->row_count; row++) {
        if (!triplet_place(cells, c, row, &place))
            return false;
        for (int axis = ROWS; axis <= COLUMNS; axis++)
            sorted[axis] &= compare_places(&last, &place, &axis) < 0;
        last = place;
    }
    return sorted[ROWS] || sorted[COLUMNS];
}

size_t triplet_columns_unused(const TripletColumns *c) {
    size_t used = 2 + (size_t)(c->value != NO_COLUMN) + (c->imaginary != NO_COLUMN);
    return c->end - c->lead - MIN(used, c->end - c->lead);
}

static bool holds_indices(const Cells *cells, const TripletColumns *c, size_t column) {
    size_t row = c->first_row;
    while (row < cells->row_count && cell_index(cell_at(cells, row, column), &(int64_t){0}))
        row++;
    return row == cells->row_count;
}

/* Whether the column at c->lead only numbers or labels the lines. */
static Status is_index(Context *ctx, const Cells *cells, const TripletColumns *c, bool *is) {
    const char *heading = header_cell(cells, c->header, c->lead);
    bool is_unnamed = c->header.exists && *heading == '\0';
    *is = (is_unnamed && *header_cell(cells, c->header, c->lead + 1) != '\0') ||
          (c->lead == c->first && cell_kind(cell_at(cells, c->first_row, c->lead)) == TEXT_CELL);
    bool has_room = c->end - c->lead >= 4 && !heading_means(heading, PLACE_WORDS[ROWS]) &&
                    !heading_means(heading, PLACE_LETTERS[ROWS]);
    if (*is || (!has_room && !heading_means(heading, INDEX_NAMES) && strcmp(heading, "X") != 0))
        return SPC_OK;
    TRY(column_numbers_rows(ctx, cells, c->first_row, c->lead, is));
    *is = *is && holds_indices(cells, c, c->lead + 1) && holds_indices(cells, c, c->lead + 2);
    return SPC_OK;
}

static Status skip_indices(Context *ctx, const Cells *cells, Decision labels, TripletColumns *c) {
    bool skips = labels != NO;
    while (skips && c->end - c->lead >= 3) {
        if (labels != YES || c->lead > c->first)
            TRY(is_index(ctx, cells, c, &skips));
        c->lead += skips;
    }
    return SPC_OK;
}

static size_t find_heading(const Cells *cells, const TripletColumns *c, const char *names) {
    for (size_t column = c->lead; column < c->end; column++)
        if (column != c->place[ROWS] && column != c->place[COLUMNS] &&
            heading_means(header_cell(cells, c->header, column), names))
            return column;
    return NO_COLUMN;
}

/* Two neighbours, in either order. */
static bool find_named_places(const Cells *cells, const char *const names[2], TripletColumns *c) {
    for (size_t column = c->lead; column + 1 < c->end; column++)
        for (size_t swap = 0; swap < 2; swap++)
            if (heading_means(header_cell(cells, c->header, column + swap), names[ROWS]) &&
                heading_means(header_cell(cells, c->header, column + 1 - swap), names[COLUMNS])) {
                c->place[ROWS] = column + swap;
                c->place[COLUMNS] = column + 1 - swap;
                return true;
            }
    return false;
}

static HeadingFit find_places_by_name(const Cells *cells, TripletColumns *c) {
    const char *const mixed[2][2] = {{PLACE_WORDS[ROWS], PLACE_LETTERS[COLUMNS]},
                                     {PLACE_LETTERS[ROWS], PLACE_WORDS[COLUMNS]}};
    if (find_named_places(cells, PLACE_WORDS, c))
        return NAMED_SURELY;
    if (c->end - c->lead > 4)
        return UNNAMED;
    bool is_named = find_named_places(cells, PLACE_LETTERS, c);
    for (size_t i = 0; i < 2 && !is_named && c->end - c->first <= 3; i++)
        is_named = find_named_places(cells, mixed[i], c) &&
                   MIN(c->place[ROWS], c->place[COLUMNS]) == c->first;
    return is_named ? NAMED_WEAKLY : UNNAMED;
}

/* The places come first, unless the values clearly do. */
static void find_places_by_content(const Cells *cells, TripletColumns *c) {
    size_t count = cells->row_count - c->first_row, first = c->lead;
    if (c->end - c->lead == 3 && holds_indices(cells, c, first + 2)) {
        size_t others = count - column_count_indices(cells, c->first_row, first);
        first += others >= 2 && 4 * others >= count;
    }
    c->place[ROWS] = first;
    c->place[COLUMNS] = first + 1;
}

static void find_values(const Cells *cells, TripletColumns *c) {
    c->value = find_heading(cells, c, VALUE_NAMES);
    c->imaginary = find_heading(cells, c, IMAGINARY_NAMES);
    if (c->naming == NAMED_WEAKLY && c->value != NO_COLUMN && triplet_columns_unused(c) == 0)
        c->naming = NAMED_WITH_VALUE;
    size_t after = MAX(c->place[ROWS], c->place[COLUMNS]) + 1;
    if (c->value == NO_COLUMN && after < c->end && after != c->imaginary)
        c->value = after;
    else if (c->value == NO_COLUMN && after - 2 > c->lead)
        c->value = after - 3;
    /* As MATLAB's spconvert takes them. */
    if (!c->header.exists && c->end - c->lead == 4)
        c->imaginary = c->lead + 3;
}

/* Names above numbers, whatever the third is: R's "x" and pandas' "0" pass for values elsewhere. */
static bool starts_with_names(const Cells *cells) {
    size_t first = cells->row_count > 1 && *cell_at(cells, 0, 0) == '\0'; /* after an index */
    return cells->row_count > 1 && cells->rows[0].filled == first + 3 &&
           cell_kind(cell_at(cells, 0, first)) == TEXT_CELL &&
           cell_kind(cell_at(cells, 0, first + 1)) == TEXT_CELL &&
           cell_kind(cell_at(cells, 0, first + 2)) != TEXT_CELL &&
           cell_index(cell_at(cells, 1, 0), &(int64_t){0});
}

/* Under "row" and "col", other columns may hold anything, such as notes. */
static bool starts_with_place_names(const Cells *cells) {
    bool fits = cells->row_count > 1 && cells->rows[0].filled <= MOST_TRIPLET_COLUMNS &&
                *cell_at(cells, 1, 0) != '\0';

    for (Axis axis = ROWS; fits && axis <= COLUMNS; axis++) {
        size_t column = header_find(cells, (Header){.exists = true}, PLACE_WORDS[axis]);
        fits = cell_index(cell_at(cells, 1, column), &(int64_t){0});
    }
    return fits;
}

static Status find_rows(Context *ctx, const Cells *cells, const ReadOptions *options,
                        TableLayout *layout) {
    if (options->header != NO && (starts_with_names(cells) || starts_with_place_names(cells))) {
        *layout = (TableLayout){.has_header = true, .first_row = 1};
        return SPC_OK;
    }
    ReadOptions for_rows = *options;
    /* A first triplet such as 0 1 2 is no header. */
    if (options->header == UNDECIDED && cells->row_count > 0 && cells->rows[0].filled <= 4 &&
        cell_kind(cell_at(cells, 0, 0)) == NUMBER_CELL)
        for_rows.header = NO;
    return table_find_rows(ctx, cells, &for_rows, layout);
}

/* A line that is one cell short may be a title. It is a header if the first column is an index. */
static Status find_short_header(Context *ctx, const Cells *cells, TripletColumns *c) {
    Header header = header_at(cells, c->first_row - 1);
    bool fits = header.shift == 1 &&
                (c->end > 3 || heading_means(cell_at(cells, header.row, 0), PLACE_WORDS[ROWS]) ||
                 heading_means(cell_at(cells, header.row, 0), PLACE_LETTERS[ROWS]));
    if (fits)
        TRY(column_is_distinct(ctx, cells, c->first_row, 0, &fits));
    if (fits)
        c->header = header;
    return SPC_OK;
}

/* pandas writes ",,0" above the two levels of an index, and 0,1,2 above columns without names. The
 * latter could be a triplet too, unless it breaks the order of the others, or they write 1.0 for 1.
 */
static void find_numbered_header(const Cells *cells, TripletColumns *c) {
    size_t row = c->first_row;
    if (c->header.exists || row + 2 >= cells->row_count)
        return;
    if (cells->rows[row].filled == c->first + 3 && *cell_at(cells, row, c->first) == '\0' &&
        *cell_at(cells, row, c->first + 1) == '\0') {
        c->header = (Header){true, row};
        c->first_row++;
        return;
    }
    c->may_start_with_header = true;
    for (size_t column = c->first; column < c->end; column++) {
        const char *cell = cell_at(cells, row, column);
        c->may_start_with_header &= cell[0] == '0' + (char)(column - c->first) && cell[1] == '\0';
    }
    bool is_spelt_apart = strchr(cell_at(cells, row + 1, c->first), '.') != NULL;
    if (c->may_start_with_header && (is_spelt_apart || (triplets_are_sorted(cells, c, row + 1) &&
                                                        !triplets_are_sorted(cells, c, row)))) {
        c->may_start_with_header = false;
        c->first_row++;
    }
}

Status triplet_columns_find(Context *ctx, const Cells *cells, const ReadOptions *options,
                            TripletColumns *c) {
    TableLayout layout;
    TRY(find_rows(ctx, cells, options, &layout));
    size_t first = layout.first_column;
    *c = (TripletColumns){.first_row = layout.first_row,
                          .first = first,
                          .lead = first,
                          .end = first,
                          .place = {first, first + 1},
                          .value = NO_COLUMN,
                          .imaginary = NO_COLUMN};
    for (size_t row = c->first_row; row < cells->row_count; row++)
        c->end = MAX(c->end, cells->rows[row].filled);
    if (c->first_row == cells->row_count || c->end - c->first > MOST_TRIPLET_COLUMNS)
        return SPC_OK;
    if (layout.has_header)
        c->header = (Header){true, c->first_row - 1};
    if (c->first_row > 0)
        TRY(find_short_header(ctx, cells, c));
    if (options->header == UNDECIDED)
        find_numbered_header(cells, c);
    TRY(skip_indices(ctx, cells, options->labels, c));
    c->naming = find_places_by_name(cells, c);
    if (c->naming == UNNAMED)
        find_places_by_content(cells, c);
    find_values(cells, c);
    return SPC_OK;
}

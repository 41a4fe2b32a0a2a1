#include "io/matrix/tables/pair_columns.h"

#include <string.h>

#include "io/table/column_roles.h"
#include "io/table/column_survey.h"

enum { MOST_TITLES = 20, MOST_COLUMNS = 50 };

static const char OTHER_SENSORS[] = "sensors|tags|instrument|meter|measurement|equation|row";
static const char STATES[] =
    "state|states|measures|measured|measuredstate|measuredvariable|sees|observes|"
    "variable|variables|var|statevariable|processvariable|quantity|column|col";
static const char VALUES[] =
    "value|val|coef|coeff|coefficient|gain|weight|entry|factor|sensitivity|data|x";

bool pair_column_is_used(const PairColumns *c, size_t column) {
    for (PairRole role = 0; role < PAIR_ROLES; role++)
        if (c->at[role] == column)
            return true;
    return false;
}

static bool is_name(const char *cell) {
    return cell_kind(cell) == TEXT_CELL && !cell_is_y_or_n(cell);
}

/* A state may be called x, but a column of marks may have a heading and a unit above it. */
static bool holds_names(const Cells *cells, size_t first_row, size_t column) {
    size_t names = 0, others = 0;
    for (size_t row = first_row; row < cells->row_count; row++) {
        const char *cell = cell_at(cells, row, column);
        names += is_name(cell);
        others += !is_name(cell) && *cell && !cell_is_y_or_n(cell);
    }
    return names > others && (others == 0 || names > 2);
}

/* Under a heading that says so, x beside y is a name too. */
static bool holds_states(const Cells *cells, size_t first_row, size_t column) {
    bool has_x = false, has_y = false;
    for (size_t row = first_row; row < cells->row_count; row++) {
        has_x |= strcasecmp(cell_at(cells, row, column), "x") == 0;
        has_y |= strcasecmp(cell_at(cells, row, column), "y") == 0;
    }
    return (has_x && has_y) || holds_names(cells, first_row, column);
}

static bool holds_values(const Cells *cells, size_t first_row, size_t column) {
    for (size_t row = first_row; row < cells->row_count; row++)
        if (cell_kind(cell_at(cells, row, column)) != EMPTY_CELL &&
            !is_name(cell_at(cells, row, column)))
            return !holds_names(cells, first_row, column);
    return false;
}

static PairColumns without_roles(Header header, size_t first_row, size_t width) {
    return (PairColumns){
        header, first_row, width, {NO_COLUMN, NO_COLUMN, NO_COLUMN, NO_COLUMN, NO_COLUMN}};
}

/* PAIR_ROLES for a heading that gives none. */
static PairRole role_by_heading(const char *heading) {
    if (heading_is_device(heading))
        return PAIR_DEVICE;
    if (heading_is_protection(heading))
        return PAIR_PROTECTED;
    return heading_means(heading, VALUES) ? PAIR_VALUE : PAIR_ROLES;
}

static void claim_others(const Cells *cells, PairColumns *c) {
    size_t unclaimed = NO_COLUMN;
    for (size_t i = 0; i < c->width; i++) {
        const char *heading = header_cell(cells, c->header, i);
        PairRole role = role_by_heading(heading);
        if (pair_column_is_used(c, i))
            continue;
        if (role != PAIR_ROLES && c->at[role] == NO_COLUMN) {
            c->at[role] = i;
        } else if (i > c->at[PAIR_SENSOR] && !heading_is_prose(heading) &&
                   holds_values(cells, c->first_row, i)) {
            c->other_values++;
            unclaimed = i;
        }
    }
    if (c->other_values == 1 && c->at[PAIR_VALUE] == NO_COLUMN)
        c->at[PAIR_VALUE] = unclaimed;
}

static bool find_headed(const Cells *cells, size_t row, PairColumns *c) {
    if (cells->rows[row].filled > MOST_COLUMNS ||
        header_find(cells, (Header){true, row}, STATES) == NO_COLUMN)
        return false;
    Header header = header_at(cells, row);
    PairColumns found = without_roles(header, row + 1, cells->rows[row].count + header.shift);
    size_t sensor = NO_COLUMN, state = header_find(cells, header, STATES);
    const char *const names[] = {"tag", "sensor", "name|label", OTHER_SENSORS};
    for (size_t i = 0; i < COUNT_OF(names) && sensor == NO_COLUMN; i++)
        sensor = header_find(cells, header, names[i]);
    if (sensor == NO_COLUMN || !holds_states(cells, row + 1, state))
        return false;
    found.width = MIN(found.width, (size_t)MOST_COLUMNS);
    found.at[PAIR_SENSOR] = sensor;
    found.at[PAIR_STATE] = state;
    found.is_headed = true;
    *c = found;
    return true;
}

static bool recurs(const Cells *cells, size_t row, size_t column) {
    for (size_t below = row + 1; below < cells->row_count; below++)
        if (strcmp(cell_at(cells, row, column), cell_at(cells, below, column)) == 0)
            return true;
    return false;
}

static bool has_digit(const Cells *cells, size_t row) {
    return strpbrk(cell_at(cells, row, 0), "0123456789") != NULL;
}

/* A heading comes only once, and tags mostly have digits where it has none. */
static Decision starts_with_header(const Cells *cells, size_t row) {
    CellKind third = cell_kind(cell_at(cells, row, 2));
    if (third == TEXT_CELL || heading_is_corner(cell_at(cells, row, 0)))
        return YES;
    if (third != EMPTY_CELL || has_digit(cells, row) || recurs(cells, row, 0) ||
        recurs(cells, row, 1))
        return NO;
    for (size_t below = row + 1; below < cells->row_count; below++)
        if (!has_digit(cells, below))
            return UNDECIDED;
    return YES;
}

static void find_unheaded(const Cells *cells, Decision told, PairColumns *c) {
    size_t row = 0;
    while (row < cells->row_count && cells->rows[row].filled < 2)
        row++;
    size_t width = cells_width(cells, row);
    if (width < 2 || width > 3)
        return;
    Decision decision = told == UNDECIDED ? starts_with_header(cells, row) : told;
    size_t first_row = row + (decision == YES);
    if (!holds_names(cells, first_row, 1))
        return;
    *c = without_roles((Header){decision == YES, row}, first_row, width);
    c->header_is_in_doubt = decision == UNDECIDED;
    c->at[PAIR_SENSOR] = 0;
    c->at[PAIR_STATE] = 1;
}

void pair_columns_find(const Cells *cells, const ReadOptions *options, PairColumns *c) {
    *c = without_roles((Header){0}, 0, 0);
    for (size_t row = 0; options->header != NO && row < MIN(cells->row_count, (size_t)MOST_TITLES);
         row++)
        if (find_headed(cells, row, c))
            break;
    if (!c->is_headed)
        find_unheaded(cells, options->header, c);
    if (c->at[PAIR_STATE] != NO_COLUMN)
        claim_others(cells, c);
}

/* Without telling headings, every line must fit. */
static bool is_regular(const Cells *cells, const PairColumns *c) {
    const char *heading = header_cell(cells, c->header, 1);
    if (heading_is_prose(heading) || heading_is_device(heading) || heading_is_protection(heading) ||
        heading_is_label(heading) || (c->width == 3 && !pair_column_is_used(c, 2)))
        return false;
    for (size_t row = c->first_row; row < cells->row_count; row++)
        if (*cell_at(cells, row, 0) == '\0' || *cell_at(cells, row, 1) == '\0' ||
            cell_is_number(cell_at(cells, row, 1)))
            return false;
    return true;
}

Status pairs_judge(Context *ctx, const Cells *cells, const ReadOptions *options, Verdict *verdict) {
    PairColumns c;
    bool sensors_differ, states_differ;
    *verdict = RULED_OUT;
    pair_columns_find(cells, options, &c);
    if (c.at[PAIR_STATE] == NO_COLUMN || c.other_values > 1 ||
        (!c.is_headed && !is_regular(cells, &c)))
        return SPC_OK;
    TRY(column_is_distinct(ctx, cells, c.first_row, c.at[PAIR_SENSOR], &sensors_differ));
    TRY(column_is_distinct(ctx, cells, c.first_row, c.at[PAIR_STATE], &states_differ));
    /* A column of values under some other heading may be a state, beside one of prose. */
    bool may_be_matrix = c.other_values > 0 && c.header.exists;
    if (!sensors_differ)
        *verdict = ESTABLISHED;
    else if (c.is_headed || !states_differ)
        *verdict = may_be_matrix ? UNSETTLED : ESTABLISHED;
    else
        *verdict = may_be_matrix ? RULED_OUT : SUSPECTED;
    return SPC_OK;
}

#include "io/network/stream_columns.h"

#include <string.h>

#include "core/text.h"
#include "io/network/stream_ends.h"
#include "io/table/cell_value.h"
#include "io/table/column_survey.h"
#include "io/table/cost_cell.h"
#include "io/table/sigma_cells.h"

enum { SAMPLE_ROWS = 100, MOST_TITLES = 20, MOST_UNHEADED_COLUMNS = 10, MOST_HEADED_COLUMNS = 200 };

static const char *const HEADINGS[STREAM_ROLES] = {
    [STREAM_FROM] = "from|source|src|origin|upstream|von|de|desde|van",
    [STREAM_TO] = "to|destination|dest|dst|target|sink|downstream|nach|vers|hasta|naar",
    [STREAM_NAME] = "stream|streams|strom|stoffstrom|corriente|courant|stroom",
    [STREAM_MEASURED] =
        "measured|metered|ismeasured|ismetered|instrumented|hasmeter|hassensor|gemessen",
    [STREAM_TAG] = "tag|sensor|meter|flowmeter|instrument|sensortag|metertag|instrumenttag",
    [STREAM_PROTECTED] = "protected|secure|secured|isprotected",
    [STREAM_DEVICE] = "device|rtu|plc|substation",
    [STREAM_COST] = COST_HEADINGS,
    [STREAM_SIGMA] = (SIGMA_HEADINGS "|" ACCURACY_HEADINGS),
    [STREAM_NOMINAL] = NOMINAL_HEADINGS,
    [STREAM_READING] = READING_HEADINGS,
};
/* For the streams if nothing better names them; the first two otherwise for their sensors. */
static const char LABEL_HEADINGS[] = "name|label";
static const char OTHER_NAME_HEADINGS[] = "name|label|line|pipe|edge|arc|link|connection|id";

bool stream_column_is_used(const StreamColumns *c, size_t column) {
    for (StreamRole role = 0; role < STREAM_ROLES; role++)
        if (c->at[role] == column)
            return true;
    return false;
}

static void claim(const Cells *cells, StreamRole role, const char *headings, StreamColumns *c) {
    for (size_t column = 0; column < c->width && c->at[role] == NO_COLUMN; column++)
        if (!stream_column_is_used(c, column) &&
            heading_means(header_cell(cells, c->header, column), headings))
            c->at[role] = column;
}

static StreamColumns without_roles(const Cells *cells, Header header, size_t first_row) {
    StreamColumns c = {header, first_row};
    for (StreamRole role = 0; role < STREAM_ROLES; role++)
        c.at[role] = NO_COLUMN;
    if (header.exists)
        c.width = cells->rows[header.row].count + header.shift;
    for (size_t row = first_row; !header.exists && row < cells->row_count; row++)
        c.width = MAX(c.width, cells->rows[row].filled);
    return c;
}

static bool find_headed_ends(const Cells *cells, StreamColumns *c) {
    for (size_t row = 0; row < MIN(cells->row_count, (size_t)MOST_TITLES); row++) {
        Header header = {true, row};
        if (cells->rows[row].filled > MOST_HEADED_COLUMNS ||
            header_find(cells, header, HEADINGS[STREAM_FROM]) == NO_COLUMN ||
            header_find(cells, header, HEADINGS[STREAM_TO]) == NO_COLUMN)
            continue;
        /* R puts no heading above its row names: numbers, or else the streams' own. */
        bool may_shift =
            row + 1 < cells->row_count && (cell_is_number(cell_at(cells, row + 1, 0)) ||
                                           header_find(cells, header, HEADINGS[STREAM_FROM]) == 0);
        *c = without_roles(cells, may_shift ? header_at(cells, row) : header, row + 1);
        claim(cells, STREAM_FROM, "from", c);
        claim(cells, STREAM_TO, "to", c);
        claim(cells, STREAM_FROM, HEADINGS[STREAM_FROM], c);
        claim(cells, STREAM_TO, HEADINGS[STREAM_TO], c);
        c->ends_are_headed = true;
        return true;
    }
    return false;
}

/* Whether a cell of this pair of columns comes again below it, as a unit would. */
static bool recurs(const Cells *cells, size_t row, size_t from, const char *cell) {
    for (size_t below = row + 1; below < cells->row_count; below++)
        if (strcmp(cell, cell_at(cells, below, from)) == 0 ||
            strcmp(cell, cell_at(cells, below, from + 1)) == 0)
            return true;
    return false;
}

static bool heads_ends(const Cells *cells, size_t row, size_t from) {
    for (size_t column = from; column < from + 2; column++) {
        const char *cell = cell_at(cells, row, column);
        if (cell_kind(cell) != TEXT_CELL || recurs(cells, row, from, cell))
            return false;
    }
    return true;
}

/* The table as it would be with its ends in this column and the next. */
static StreamColumns with_ends_at(const Cells *cells, Decision has_header, size_t from) {
    bool has_short_title =
        cells->row_count > 1 && cells->rows[0].count < MIN(from + 2, cells->rows[1].count);
    size_t row = has_short_title;
    while (row + 1 < MIN(cells->row_count, (size_t)MOST_TITLES) && cells->rows[row].filled < 2)
        row++;
    bool is_header = has_header == UNDECIDED ? heads_ends(cells, row, from) : has_header == YES;
    StreamColumns c =
        without_roles(cells, is_header ? (Header){true, row} : (Header){0}, row + is_header);
    c.at[STREAM_FROM] = from;
    c.at[STREAM_TO] = from + 1;
    return c;
}

/* Labels beside numbers are the start of a matrix; a few rows tell, and spare reading them all. */
static bool starts_matrix(const Cells *cells, size_t first_row, size_t column) {
    for (size_t row = first_row; row < MIN(cells->row_count, first_row + SAMPLE_ROWS); row++)
        if (cell_kind(cell_at(cells, row, column)) != TEXT_CELL ||
            cell_kind(cell_at(cells, row, column + 1)) != NUMBER_CELL)
            return false;
    return true;
}

/* The ends are the neighbouring columns that share the most units. */
static Status find_unheaded_ends(Context *ctx, const Cells *cells, Decision has_header,
                                 StreamColumns *c) {
    size_t width = cells->rows[cells->row_count - 1].count, most_linked = 0;
    for (size_t i = 1; width <= MOST_UNHEADED_COLUMNS && i <= MOST_UNHEADED_COLUMNS; i++) {
        /* The first column comes last, since it mostly has the names. */
        size_t from = i % MOST_UNHEADED_COLUMNS;
        if (from + 1 > width)
            continue;
        StreamColumns tried = with_ends_at(cells, has_header, from);
        AUTO(stream_ends_free) StreamEnds ends = {0};
        if (from + 1 >= tried.width || starts_matrix(cells, tried.first_row, from) ||
            !stream_ends_are_possible(cells, tried.first_row, tried.at))
            continue;
        Status status = stream_ends_read(ctx, cells, tried.first_row, tried.at, &ends);
        if (status != SPC_ERROR)
            TRY(status);
        if (status == SPC_OK && stream_ends_count_linked(&ends) > most_linked) {
            most_linked = stream_ends_count_linked(&ends);
            *c = tried;
        }
    }
    return SPC_OK;
}

/* The nearest column that could name them, looking to the left first. */
static Status find_unheaded_names(Context *ctx, const Cells *cells, StreamColumns *c) {
    size_t left = MIN(c->at[STREAM_FROM], c->at[STREAM_TO]);
    for (size_t i = 0; i < c->width && c->at[STREAM_NAME] == NO_COLUMN; i++) {
        size_t column = i < left ? left - 1 - i : i;
        bool could_name = i < left || cell_kind(cell_at(cells, c->first_row, column)) == TEXT_CELL,
             is_distinct = false;
        if (could_name && !stream_column_is_used(c, column) &&
            !column_is_yes_or_no(cells, c->first_row, column))
            TRY(column_is_distinct(ctx, cells, c->first_row, column, &is_distinct));
        if (is_distinct)
            c->at[STREAM_NAME] = column;
    }
    return SPC_OK;
}

/* Words such as M and U, or "ok" and "failed", need no heading; under "status", 0 and 1 do too. */
static bool tells_service(const Cells *cells, const StreamColumns *c, size_t column) {
    bool is_headed = heading_means(header_cell(cells, c->header, column), "status|moru|mu");
    bool has_no = false;
    for (size_t row = c->first_row; row < cells->row_count; row++) {
        char text[TRIMMED_SIZE];
        CellAnswer answer = cell_in_service(trim_cell(cell_at(cells, row, column), text));
        if (answer == UNCLEAR_ANSWER ||
            (!is_headed && choice_index("|m|u|measured|unmeasured", text) < 0))
            return false;
        has_no |= answer == ANSWER_NO;
    }
    return has_no;
}

static void find_unheaded_measured(const Cells *cells, StreamColumns *c) {
    /* A column headed "meter" may say whether there is one. */
    if (c->at[STREAM_TAG] != NO_COLUMN &&
        column_is_yes_or_no(cells, c->first_row, c->at[STREAM_TAG])) {
        c->at[STREAM_MEASURED] = c->at[STREAM_TAG];
        c->at[STREAM_TAG] = NO_COLUMN;
    }
    for (size_t column = 0; column < c->width && c->at[STREAM_MEASURED] == NO_COLUMN; column++)
        if (!stream_column_is_used(c, column) && tells_service(cells, c, column))
            c->at[STREAM_MEASURED] = column;
    for (size_t column = 0;
         !c->ends_are_headed && column < c->width && c->at[STREAM_MEASURED] == NO_COLUMN; column++)
        if (!stream_column_is_used(c, column) && column_is_yes_or_no(cells, c->first_row, column)) {
            c->at[STREAM_MEASURED] = column;
            c->measured_is_guessed = true;
        }
}

Status stream_columns_find(Context *ctx, const Cells *cells, const ReadOptions *options,
                           StreamColumns *c) {
    *c = without_roles(cells, (Header){0}, cells->row_count);
    if (cells->row_count > 0 && (options->header == NO || !find_headed_ends(cells, c)))
        TRY(find_unheaded_ends(ctx, cells, options->header, c));
    if (c->at[STREAM_FROM] == NO_COLUMN || c->first_row == cells->row_count)
        return SPC_OK;
    char heading[CHOICE_SIZE];
    for (int i = 0; choice_word(HEADINGS[STREAM_DEVICE], i, heading); i++)
        claim(cells, STREAM_DEVICE, heading, c);
    for (StreamRole role = STREAM_NAME; role < STREAM_ROLES; role++)
        claim(cells, role, HEADINGS[role], c);
    c->names_are_headed = c->at[STREAM_NAME] != NO_COLUMN;
    claim(cells, STREAM_NAME, OTHER_NAME_HEADINGS, c);
    claim(cells, STREAM_TAG, LABEL_HEADINGS, c);
    TRY(find_unheaded_names(ctx, cells, c));
    if (c->at[STREAM_MEASURED] == NO_COLUMN)
        find_unheaded_measured(cells, c);
    return SPC_OK;
}

static bool has_row_of_units(const Cells *cells, StreamRole end) {
    for (size_t row = 0; row < MIN(cells->row_count, (size_t)MOST_HEADED_COLUMNS); row++) {
        if (!heading_means(cell_at(cells, row, 0), HEADINGS[end]))
            continue;
        for (size_t i = 1; i < cells->rows[row].filled; i++)
            if (cell_kind(cell_at(cells, row, i)) == TEXT_CELL &&
                cell_answer(cell_at(cells, row, i)) == UNCLEAR_ANSWER)
                return true;
    }
    return false;
}

bool streams_run_across(const Cells *cells) {
    return has_row_of_units(cells, STREAM_FROM) && has_row_of_units(cells, STREAM_TO) &&
           !find_headed_ends(cells, &(StreamColumns){0});
}

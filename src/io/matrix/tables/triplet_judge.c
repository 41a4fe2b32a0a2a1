/* Triplets name each position once, use nearly every row and column up to the last, mostly come in
 * order, and seldom list a zero. A matrix of small whole numbers may do some of that by chance. */
#include "io/matrix/tables/triplet_judge.h"

#include <string.h>

#include "core/text.h"
#include "io/table/column_survey.h"

enum { FEWEST_TO_SUSPECT = 5, FEWEST_TO_ASK = 6, FEWEST_TO_TELL = 10, ENOUGH_UNSORTED = 30 };
/* Among N random places of an M x K matrix, none repeats with a chance of exp(-N^2 / 2MK). */
static const double UNLIKELY_EXPONENT = 7;

typedef struct {
    size_t count, repeats, fractions, zeros;
    size_t used[2];  /* by Axis: how many different indices */
    int64_t most[2]; /* by Axis */
    bool is_sorted;
    bool is_in_runs; /* sorted by an index that repeats, which labels would not */
} Evidence;

static void weigh_order(Place *places, Evidence *e) {
    for (int axis = ROWS; axis <= COLUMNS; axis++) {
        size_t rising = 0, level = 0, falling = 0;
        for (size_t k = 1; k < e->count; k++) {
            rising += compare_places(&places[k - 1], &places[k], &axis) < 0;
            level += places[k - 1].at[axis] == places[k].at[axis];
            falling += places[k - 1].at[axis] > places[k].at[axis];
        }
        e->is_sorted |= rising + 1 == e->count;
        /* Within a run, a compressed matrix may have any order. */
        e->is_in_runs |=
            falling == 0 && level > 0 && (rising + 1 == e->count || e->count >= FEWEST_TO_TELL);
    }
    for (int axis = ROWS; axis <= COLUMNS; axis++) {
        qsort_r(places, e->count, sizeof *places, compare_places, &axis);
        e->used[axis] = 1;
        e->repeats = 0;
        for (size_t k = 1; k < e->count; k++) {
            e->used[axis] += places[k].at[axis] != places[k - 1].at[axis];
            e->repeats += compare_places(&places[k - 1], &places[k], &axis) == 0;
        }
        e->most[axis] = places[e->count - 1].at[axis];
    }
}

/* Leaves e->count at 0 if some row holds no place. */
static Status gather_evidence(Context *ctx, const Cells *cells, const TripletColumns *c,
                              Evidence *e) {
    size_t count = cells->row_count - c->first_row;
    AUTO_FREE Place *places = mem_alloc(count, sizeof *places);
    if (!places)
        return OUT_OF_MEMORY(ctx);
    for (size_t k = 0; k < count; k++) {
        if (!triplet_place(cells, c, c->first_row + k, &places[k]))
            return SPC_OK;
        const char *cell = cell_at(cells, c->first_row + k, c->value);
        int64_t whole = 0;
        bool is_whole = *cell == '\0' || cell_whole_number(cell, &whole);
        e->fractions += !is_whole;
        e->zeros += c->value != NO_COLUMN && is_whole && whole == 0;
    }
    e->count = count;
    weigh_order(places, e);
    return context_poll(ctx);
}

static bool covers(const Evidence *e) {
    return 5 * (double)e->used[ROWS] >= 4 * (double)e->most[ROWS] &&
           5 * (double)e->used[COLUMNS] >= 4 * (double)e->most[COLUMNS] &&
           e->used[COLUMNS] < e->count;
}

/* Bare lines of two or three numbers: nothing speaks for a matrix either. */
static Verdict weigh_bare(const Evidence *e) {
    if (MAX(e->most[ROWS], e->most[COLUMNS]) <= 1 && (e->repeats > 0 || e->fractions == 0))
        return RULED_OUT;
    bool telling = e->count >= FEWEST_TO_TELL &&
                   (e->is_sorted || e->fractions > 0 || e->count >= ENOUGH_UNSORTED);
    return e->repeats == 0 && covers(e) && telling ? ESTABLISHED : UNSETTLED;
}

static Verdict weigh_long(const Evidence *e, bool has_values) {
    bool has_fractions = 2 * e->fractions > e->count,
         is_full = e->count == e->used[ROWS] * e->used[COLUMNS];
    double crowding = (double)e->count * (double)e->count /
                      (2 * (double)e->used[ROWS] * (double)e->used[COLUMNS]);
    if (!covers(e) && !e->is_in_runs)
        return RULED_OUT;
    if (!covers(e))
        return has_fractions ? UNSETTLED : SUSPECTED;
    if (e->is_in_runs && has_values && !is_full && (has_fractions || e->zeros == 0))
        return ESTABLISHED;
    if (e->is_in_runs)
        return is_full && e->fractions == 0 && 4 * e->zeros < e->count ? SUSPECTED : UNSETTLED;
    if (has_fractions || crowding >= UNLIKELY_EXPONENT)
        return UNSETTLED;
    return e->zeros == 0 ? SUSPECTED : RULED_OUT;
}

/* A header or an index speaks for a matrix, so the content must speak louder. */
static Verdict weigh_dressed(const Evidence *e, bool has_values) {
    bool has_fractions = 2 * e->fractions > e->count;
    if (MIN(e->used[ROWS], e->used[COLUMNS]) < 2 || MAX(e->most[ROWS], e->most[COLUMNS]) < 2)
        return RULED_OUT;
    if (e->repeats > 0) { /* as in a matrix that is yet to be summed */
        if (e->count < FEWEST_TO_TELL || 5 * e->repeats > e->count || !covers(e))
            return RULED_OUT;
        if (e->is_in_runs && has_fractions)
            return UNSETTLED;
        return e->is_in_runs || has_fractions ? SUSPECTED : RULED_OUT;
    }
    if (e->count >= FEWEST_TO_TELL)
        return weigh_long(e, has_values);
    if (e->is_in_runs && has_fractions)
        return e->count >= FEWEST_TO_ASK && covers(e) ? UNSETTLED : SUSPECTED;
    bool has_sign = (e->is_in_runs && e->zeros == 0) || has_fractions;
    return has_sign && e->count >= FEWEST_TO_SUSPECT && covers(e) ? SUSPECTED : RULED_OUT;
}

/* Such a first column may be a matrix's labels, whatever the next is called. */
static bool places_are_labels(const Cells *cells, const TripletColumns *c, const Evidence *e) {
    Axis axis = c->place[COLUMNS] == c->first ? COLUMNS : ROWS;
    return c->place[axis] == c->first && e->used[axis] == e->count &&
           heading_is_corner(header_cell(cells, c->header, c->first));
}

bool is_plain_column_heading(const char *heading) {
    char text[TRIMMED_SIZE];
    return choice_index("j|c|col|cols|column|columns|col_index|state", trim_cell(heading, text)) >=
           0;
}

/* The headings that have always meant triplets, in the first two of at most three columns. */
static bool has_plain_headings(const Cells *cells, const TripletColumns *c) {
    char text[TRIMMED_SIZE];
    return c->end - c->first <= 3 && MIN(c->place[ROWS], c->place[COLUMNS]) == c->first &&
           choice_index("i|r|row|rows|row_index|sensor",
                        trim_cell(header_cell(cells, c->header, c->place[ROWS]), text)) >= 0 &&
           is_plain_column_heading(header_cell(cells, c->header, c->place[COLUMNS]));
}

static Verdict weigh(const Cells *cells, const TripletColumns *c, const Evidence *e) {
    bool places_lead = MIN(c->place[ROWS], c->place[COLUMNS]) == c->lead;
    bool is_bare =
        !c->header.exists && c->lead == c->first && c->end - c->first <= 3 && places_lead;
    if (is_bare)
        return weigh_bare(e);
    if (has_plain_headings(cells, c))
        return strcasecmp(header_cell(cells, c->header, c->first), "sensor") == 0 ? weigh_bare(e)
                                                                                  : ESTABLISHED;
    bool is_labelled =
        MIN(c->place[ROWS], c->place[COLUMNS]) > c->first || places_are_labels(cells, c, e);
    if (is_labelled && cells_look_saved(cells))
        return RULED_OUT;
    size_t unused = triplet_columns_unused(c);
    if (c->naming == NAMED_SURELY && (unused == 0 || !places_are_labels(cells, c, e)))
        return ESTABLISHED;
    if (places_are_labels(cells, c, e) || unused > 1)
        return RULED_OUT;
    Verdict verdict = weigh_dressed(e, c->value != NO_COLUMN);
    bool has_text_labels =
        c->lead > c->first && cell_kind(cell_at(cells, c->first_row, c->first)) == TEXT_CELL;
    bool has_corner = heading_is_corner(header_cell(cells, c->header, c->first));
    if (c->naming != UNNAMED && e->repeats == 0 && unused == 0 && !has_text_labels) {
        if (verdict >= UNSETTLED || (c->naming == NAMED_WITH_VALUE && e->zeros == 0))
            return ESTABLISHED;
        return e->is_sorted && e->zeros == 0 && !has_corner ? verdict + 1 : verdict;
    }
    /* The more ways there are to choose the columns, the likelier one fits by chance. */
    bool is_unusual = !places_lead || unused > 0 || c->imaginary != NO_COLUMN || has_text_labels;
    return is_unusual && verdict > RULED_OUT ? verdict - 1 : verdict;
}

Status triplets_judge(Context *ctx, const Cells *cells, const ReadOptions *options,
                      Verdict *verdict) {
    TripletColumns columns;
    Evidence evidence = {0};
    *verdict = RULED_OUT;
    Status status = triplet_columns_find(ctx, cells, options, &columns);
    if (status != SPC_OK) /* the reader of matrices will say what is wrong */
        return status == SPC_ERROR ? SPC_OK : status;
    if (columns.first_row < cells->row_count && columns.end - columns.first <= MOST_TRIPLET_COLUMNS)
        TRY(gather_evidence(ctx, cells, &columns, &evidence));
    if (evidence.count > 0)
        *verdict = weigh(cells, &columns, &evidence);
    return SPC_OK;
}

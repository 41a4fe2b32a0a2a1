#include "io/network/stream_doubts.h"

#include <stdio.h>
#include <string.h>

#include "core/text.h"
#include "io/letter_case.h"
#include "io/table/column_survey.h"
#include "io/table/list_rows.h"

static const char OUTSIDE_NAMES[] =
    "0|outside|environment|env|ext|external|surroundings|atmosphere|atm|ambient|boundary|world|"
    "osbl|battery limit|battery limits|b.l.|offsite|offsites|off-site|off site";
enum { MOST_LISTED = 8, LISTED_LENGTH = 40 };

static size_t count_answers(const Cells *cells, const StreamColumns *c, StreamRole role,
                            CellAnswer answer) {
    size_t count = 0;
    for (size_t row = c->first_row; c->at[role] != NO_COLUMN && row < cells->row_count; row++)
        count += cell_in_service(cell_at(cells, row, c->at[role])) == answer;
    return count;
}

bool stream_blank_is_measured(const Cells *cells, const StreamColumns *c) {
    return count_answers(cells, c, STREAM_MEASURED, ANSWER_YES) == 0 ||
           count_answers(cells, c, STREAM_MEASURED, ANSWER_NO) > 0;
}

bool stream_tag_denies_meter(const char *cell) {
    char text[TRIMMED_SIZE];
    return cell_is_error(cell) ||
           choice_index("none|no|nil|not measured|unmeasured|not metered|unmetered|no meter|no tag|"
                        "missing|tbd|tba|planned|future|?",
                        trim_cell(cell, text)) >= 0;
}

bool stream_lacks_reading(const char *cell) {
    return cell_kind(cell) != NUMBER_CELL && cell_kind(cell) != TEXT_CELL;
}

static size_t count_in(const Cells *cells, size_t first_row, size_t column,
                       bool (*is)(const char *)) {
    size_t count = 0;
    for (size_t row = first_row; column != NO_COLUMN && row < cells->row_count; row++)
        count += is(cell_at(cells, row, column));
    return count;
}

bool stream_has_readings(const Cells *cells, const StreamColumns *c) {
    return count_in(cells, c->first_row, c->at[STREAM_READING], cell_is_number) > 0;
}

static void report_idle_sensors(Context *ctx, const Cells *cells, const StreamColumns *c) {
    const char *file = cells->input->name;
    if (stream_has_readings(cells, c) &&
        count_in(cells, c->first_row, c->at[STREAM_READING], stream_lacks_reading))
        context_note(ctx, "%s: a stream without a reading is not measured, unless the list says so",
                     file);
    if (count_in(cells, c->first_row, c->at[STREAM_SIGMA], cell_is_infinite) > 0)
        context_note(ctx, "%s: a stream with an infinite sigma is not measured", file);
    if (c->at[STREAM_READING] != NO_COLUMN || c->at[STREAM_NOMINAL] != NO_COLUMN)
        context_set_aside(ctx, "readings or nominal values");
    list_warn_of_errors(ctx, cells, c->first_row, c->at[STREAM_TAG],
                        "the stream has no tag, and is measured only if the list says so");
    list_warn_of_errors(ctx, cells, c->first_row, c->at[STREAM_DEVICE], NO_DEVICE_THERE);
    for (StreamRole end = STREAM_FROM; end <= STREAM_TO; end++)
        list_warn_of_errors(ctx, cells, c->first_row, c->at[end],
                            "the outside is taken; if a unit is meant, its balance is wrong, and "
                            "answers may be too safe");
}

/* Such as flows, where only some streams have one. */
static bool has_gaps_among_numbers(const Cells *cells, const StreamColumns *c, size_t column) {
    return count_in(cells, c->first_row, column, cell_is_number) > 0 &&
           count_in(cells, c->first_row, column, stream_lacks_reading) > 0;
}

static void report_tags(Context *ctx, const Cells *cells, const StreamColumns *c) {
    size_t untagged = 0, denied = 0;
    for (size_t row = c->first_row; c->at[STREAM_TAG] != NO_COLUMN && row < cells->row_count;
         row++) {
        const char *tag = cell_at(cells, row, c->at[STREAM_TAG]);
        if (stream_tag_denies_meter(tag))
            denied += cell_answer(cell_at(cells, row, c->at[STREAM_MEASURED])) == BLANK_ANSWER;
        else
            untagged += *stream_cell_name(tag, (char[TRIMMED_SIZE]){0}) == '\0';
    }
    if (denied > 0)
        context_note(ctx, "%s: a tag such as 'none' or 'TBD' leaves %zu stream%s unmeasured",
                     cells->input->name, denied, plural((int64_t)denied));
    if (c->at[STREAM_MEASURED] == NO_COLUMN && untagged > 0)
        context_warn(ctx,
                     "%s: %zu stream%s without a tag count%s as measured; if that is wrong, "
                     "answers are too safe: add a column 'measured'",
                     cells->input->name, untagged, plural((int64_t)untagged),
                     untagged == 1 ? "s" : "");
}

static void report_measured(Context *ctx, const Cells *cells, const StreamColumns *c) {
    const char *file = cells->input->name;
    if (c->measured_is_guessed)
        context_warn(ctx,
                     "%s: column %zu is taken to say which streams are measured; if it does not, "
                     "give the list the header stream,from,to",
                     file, c->at[STREAM_MEASURED] + 1);
    if (!stream_blank_is_measured(cells, c) &&
        count_answers(cells, c, STREAM_MEASURED, BLANK_ANSWER) > 0)
        context_note(ctx,
                     "%s: 'measured' never says no, so an empty cell there is taken as no, unless "
                     "the stream has a tag",
                     file);
}

static void report_columns(Context *ctx, const Cells *cells, const StreamColumns *c) {
    for (size_t column = 0; column < c->width; column++) {
        const char *heading = header_cell(cells, c->header, column);
        if (stream_column_is_used(c, column) || (c->header.exists && *heading == '\0'))
            continue;
        context_set_aside(ctx, "columns");
        if (!c->header.exists)
            context_note(ctx, "%s: column %zu is not used", cells->input->name, column + 1);
        else if (c->at[STREAM_MEASURED] == NO_COLUMN &&
                 (column_is_yes_or_no(cells, c->first_row, column) ||
                  heading_means(heading, "status") ||
                  (c->at[STREAM_READING] == NO_COLUMN && has_gaps_among_numbers(cells, c, column))))
            context_warn(ctx,
                         "%s: the column '%s' is not used, and every stream counts as measured; if "
                         "it says which are, answers are too safe: head it '%s'",
                         cells->input->name, heading,
                         column_is_yes_or_no(cells, c->first_row, column) ||
                                 heading_means(heading, "status")
                             ? "measured"
                             : "reading");
        else
            context_note(ctx, "%s: the column '%s' is not used", cells->input->name, heading);
    }
}

/* A misspelt unit shows up here. */
static void report_one_way_units(Context *ctx, const Input *input, const StreamEnds *s) {
    char listing[MOST_LISTED * (LISTED_LENGTH + 2) + 1] = "";
    int32_t count = 0;
    for (int32_t unit = 0; unit < labels_count(s->units); unit++) {
        LabelBuffer buffer;
        size_t used = strlen(listing);
        if (unit_has_balance(s, unit))
            continue;
        if (count < MOST_LISTED)
            snprintf(listing + used, sizeof listing - used, "%s%.*s", used ? ", " : "",
                     LISTED_LENGTH, labels_get(s->units, unit, &buffer));
        count++;
    }
    if (count > 0)
        context_set_aside(ctx, "names for the outside");
    if (count > 0 && !s->outside_is_named)
        context_note(
            ctx, "%s: what only sends or only receives is the outside, and has no balance: %s%s",
            input->name, listing, count > MOST_LISTED ? " and more" : "");
}

/* A unit with several streams is more often a junction, one of whose pipes is listed backwards. */
static Status report_one_way_junctions(Context *ctx, const Input *input, const StreamEnds *s) {
    AUTO_FREE bool *is_met = mem_zeroed((size_t)labels_count(s->units), sizeof *is_met);
    if (!is_met)
        return OUT_OF_MEMORY(ctx);
    for (size_t end = 0; end < 2 * s->count; end++) {
        LabelBuffer buffer;
        int32_t unit = s->ends[end / 2][end % 2];
        if (unit == OUTSIDE || unit_has_balance(s, unit) || s->roles[unit] == 0)
            continue;
        const char *name = labels_get(s->units, unit, &buffer);
        if (is_met[unit] && choice_index(OUTSIDE_NAMES, name) < 0) {
            context_warn(
                ctx,
                "%s: all streams of '%s' %s it, so it is taken for the outside; if it is a "
                "junction, a balance is lost, and the system looks less safe than it is: "
                "--outside names the outside, or says none",
                input->name, name, s->roles[unit] == SENDS ? "leave" : "enter");
            break;
        }
        is_met[unit] = true;
    }
    return SPC_OK;
}

/* In a closed flowsheet each balance follows from the others, so one for the outside does no harm.
 */
static void report_outside_units(Context *ctx, const Input *input, const StreamEnds *s) {
    bool is_open = false;
    int32_t count = 0, first = NONE;
    LabelBuffer buffer;
    for (size_t k = 0; k < s->count; k++)
        is_open |= unit_has_balance(s, s->ends[k][0]) != unit_has_balance(s, s->ends[k][1]);
    for (int32_t unit = 0; unit < labels_count(s->units); unit++) {
        if (!unit_has_balance(s, unit) ||
            choice_index(OUTSIDE_NAMES, labels_get(s->units, unit, &buffer)) < 0)
            continue;
        if (count == 0)
            first = unit;
        count++;
    }
    if (count > 1 || (count == 1 && is_open))
        context_warn(ctx,
                     "%s: the unit '%s' has a balance; if it stands for the outside, answers are "
                     "too safe: leave its cells empty, or name it with --outside",
                     input->name, labels_get(s->units, first, &buffer));
}

static void report_loops(Context *ctx, const Cells *cells, const StreamColumns *c,
                         const StreamEnds *s) {
    for (size_t k = 0; k < s->count; k++)
        if (s->ends[k][0] == s->ends[k][1]) {
            context_warn(ctx, "%s:%lld: this stream ends where it starts, so it is in no balance",
                         cells->input->name, (long long)cells->rows[c->first_row + k].line);
            return;
        }
}

Status stream_doubts_report(Context *ctx, const Cells *cells, const StreamColumns *c,
                            const StreamEnds *s) {
    report_columns(ctx, cells, c);
    report_measured(ctx, cells, c);
    report_tags(ctx, cells, c);
    report_one_way_units(ctx, cells->input, s);
    report_idle_sensors(ctx, cells, c);
    TRY(report_one_way_junctions(ctx, cells->input, s));
    if (!s->outside_is_named)
        report_outside_units(ctx, cells->input, s);
    report_loops(ctx, cells, c, s);
    return warn_of_letter_case(ctx, cells->input, s->units, "unit");
}

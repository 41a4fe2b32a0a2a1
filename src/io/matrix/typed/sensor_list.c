#include "io/matrix/typed/sensor_list.h"

#include "core/number.h"
#include "core/text.h"
#include "io/letter_case.h"
#include "io/matrix/entries/entry_lines.h"
#include "io/stream/escape.h"
#include "io/stream/scan.h"
#include "io/table/cell_value.h"

/* Names the states in order, also those that no sensor sees. */
static const char STATES_KEY[] = "@states";
enum { SAMPLE_LINES = 100, NAME_SIZE = 3 * LABEL_LIMIT + 8 };

typedef struct {
    Context *ctx;
    Triplets *t;
    UnheldInteger *unheld;
    bool declares_states;
    int32_t *seen_by; /* by state: 1 + the last sensor that named it */
    size_t seen_capacity;
    bool has_separators;
    int titles;
} ListReader;

static void list_reader_free(ListReader *r) {
    free(r->seen_by);
}

static bool is_skipped(const char *line) {
    line = skip_blanks(line);
    return at_line_end(line) || ((*line == '#' || *line == '%') && !is_digit(line[1]));
}

/* The first of these characters outside quotes, or the end of the line, or its comment. */
static const char *find_unquoted(const char *at, const char *wanted) {
    const char *start = skip_blanks(at);
    if (*start == '"' && start[1 + strcspn(start + 1, "\"\n")] == '"')
        at = start + 2 + strcspn(start + 1, "\"\n");
    while (!at_line_end(at) && !strchr(wanted, *at) &&
           !(is_blank(*at) && at[1] == '#' && at_word_end(at + 2)))
        at++;
    return at;
}

/* A label may hold colons, so the one before a blank wins. NULL if the line has none. */
static const char *find_colon(const char *line) {
    const char *first = find_unquoted(line, ":");
    for (const char *at = first; *at == ':'; at = find_unquoted(at + 1, ":"))
        if (at_word_end(at + 1))
            return at;
    return *first == ':' ? first : NULL;
}

/* "flow:4-7,1,0" is a table's row: what follows its first cell is all values. */
static bool looks_like_sensor(const char *line) {
    const char *colon = find_colon(line);
    if (!colon || find_unquoted(line, ",;\t") < colon)
        return false;
    const char *separators = at_word_end(colon + 1) ? ",;\t\n" : ",;\t \n",
               *at = skip_blanks(colon + 1);
    bool any_value = false, starts_with_number = is_digit(*at) && at_word_end(colon + 1);
    for (at += strcspn(at, separators); !at_line_end(at);) {
        char cell[EXCERPT_SIZE];
        at++;
        size_t length = strcspn(at, separators);
        snprintf(cell, sizeof cell, "%.*s", (int)MIN(length, sizeof cell), at);
        CellKind kind = cell_kind(cell);
        if (kind == TEXT_CELL)
            return true;
        any_value |= kind == NUMBER_CELL || (!at_word_end(colon + 1) && kind != TEXT_CELL);
        at += length;
    }
    return !any_value || starts_with_number;
}

static bool declares_states(const char *text) {
    return strncasecmp(skip_blanks(text), STATES_KEY, sizeof STATES_KEY - 1) == 0;
}

Likeness sensor_list_detect(const Input *input) {
    int lines = 0, sensors = 0;
    for (const char *at = input->data; *at && lines < SAMPLE_LINES; at = next_line(at)) {
        if (declares_states(at))
            return at == input->data ? CERTAIN : LIKELY;
        lines += !is_skipped(at);
        sensors += !is_skipped(at) && looks_like_sensor(at);
    }
    return likely_if(2 * sensors > lines ||
                     (sensors > 0 && sensors + 1 == lines && !looks_like_sensor(input->data)));
}

/* Trims a name, and if it is quoted, undoes its escapes. */
static const char *read_name(const char *at, const char *end, char name[NAME_SIZE]) {
    for (at = skip_blanks(at); end - at >= 2 && memcmp(at, "\xC2\xA0", 2) == 0;)
        at = skip_blanks(at + 2);
    while (end > at &&
           (is_blank(end[-1]) || (end - at >= 2 && memcmp(end - 2, "\xC2\xA0", 2) == 0)))
        end -= is_blank(end[-1]) ? 1 : 2;
    if (end - at >= 2 && *at == '"' && end[-1] == '"')
        return unescape_text(at + 1, end - 1, name, NAME_SIZE);
    snprintf(name, NAME_SIZE, "%.*s", (int)MAX(MIN(end - at, NAME_SIZE), 0), at);
    return name;
}

static Status find_state(ListReader *r, const char *name, int32_t *state) {
    Labels *states = r->t->labels[COLUMNS];
    *state = labels_find(states, name);
    if (r->seen_by && *state != NONE)
        return SPC_OK;
    TRY(pattern_check_size(r->ctx, r->t->m, r->t->n + 1, 0));
    if (!RESERVE(r->seen_by, r->seen_capacity, r->t->n + 1))
        return OUT_OF_MEMORY(r->ctx);
    *state = r->t->n++;
    r->seen_by[*state] = 0;
    return labels_append(r->ctx, states, name);
}

static Status read_entry(ListReader *r, const char *at, const char *end, bool declares) {
    const char *equals = MIN(find_unquoted(at, "="), end);
    char name[NAME_SIZE], number[NAME_SIZE];
    int32_t state;
    double value = 1;
    if (*read_name(at, equals, name) == '\0' && equals == end)
        return SPC_OK;
    TRY(find_state(r, name, &state));
    if (declares)
        return SPC_OK;
    if (r->t->count == 0)
        r->t->field = equals < end ? VALUES_REAL : VALUES_NONE;
    if ((equals < end) != (r->t->field == VALUES_REAL))
        return FAIL(r->ctx,
                    "'%s' has %s value, unlike the first entry; give all entries a value, or none",
                    name, equals < end ? "a" : "no");
    const char *after =
        equals < end ? entry_scan_value(read_name(equals + 1, end, number), &value) : "";
    if (!after || *after)
        return FAIL(r->ctx, "'%s' is not a finite number", number);
    if (equals < end)
        unheld_check_text(r->unheld, number, strlen(number), value);
    if (r->seen_by[state] == r->t->m)
        return FAIL(r->ctx, "'%s' is listed twice", name);
    r->seen_by[state] = r->t->m;
    return triplets_add(r->ctx, r->t, r->t->m - 1, state, value, 0);
}

static bool has_semicolon(const char *at) {
    at = find_unquoted(at, ",;");
    while (*at == ',')
        at = find_unquoted(at + 1, ",;");
    return *at == ';';
}

static Status read_line(ListReader *r, const char *line) {
    const char *colon = find_colon(line);
    char name[NAME_SIZE];
    if (!colon && r->t->m + r->t->n == 0) {
        r->titles++;
        return SPC_OK;
    }
    if (!colon)
        return FAIL(r->ctx,
                    "expected a sensor, a colon and its states, as in 'FT-101: level, flow'");
    bool declares =
        strcasecmp(read_name(line, colon, name), STATES_KEY) == 0 && *skip_blanks(line) != '"';
    r->declares_states |= declares;
    if (!declares) {
        r->t->m++;
        TRY(pattern_check_size(r->ctx, r->t->m, 1, 0));
        TRY(labels_append(r->ctx, r->t->labels[ROWS], name));
    }
    /* Between semicolons, a comma after a digit is a decimal comma. */
    bool may_have_values = r->t->field == VALUES_REAL || r->t->count == 0;
    bool has_decimal_commas =
        may_have_values && has_semicolon(colon + 1) && *find_unquoted(colon + 1, "=") == '=';
    const char *separators = has_decimal_commas ? ";" : ",;";
    for (const char *at = colon, *end; !at_line_end(at) && !is_blank(*at); at = end) {
        end = find_unquoted(at + 1, separators);
        r->has_separators |= *end == ',' || *end == ';';
        TRY(read_entry(r, at + 1, end, declares));
    }
    return context_poll(r->ctx);
}

static bool has_state_as_word(const Labels *states, const char *label) {
    char words[LABEL_LIMIT + 1], *rest = words;
    snprintf(words, sizeof words, "%s", label);
    while (rest)
        if (labels_find(states, strsep(&rest, " ")) != NONE)
            return true;
    return false;
}

/* In a list without any comma, "level flow" may be meant as two states. */
static Status check_spaced_states(const ListReader *r, const Input *input) {
    const Labels *states = r->t->labels[COLUMNS];
    for (int32_t i = 0; !r->has_separators && i < r->t->n; i++) {
        LabelBuffer buffer;
        const char *label = labels_get(states, i, &buffer);
        if (strchr(label, ' ') && has_state_as_word(states, label))
            return FAIL_AT(r->ctx, input, strstr(input->data, label),
                           "is '%s' one state or several? Put commas between states", label);
    }
    return SPC_OK;
}

/* In "FT-1: 011" the digits are more likely a row than a state's name. */
static Status check_bit_rows(const ListReader *r, const Input *input) {
    const Triplets *t = r->t;
    bool fits =
        !r->declares_states && t->field == VALUES_NONE && t->m > 1 && t->count == (size_t)t->m;
    bool has_leading_zero = false;
    size_t length = 0;
    for (int32_t i = 0; fits && i < t->n; i++) {
        LabelBuffer buffer;
        const char *name = labels_get(t->labels[COLUMNS], i, &buffer);
        length = i == 0 ? strlen(name) : length;
        fits = length > 1 && strlen(name) == length && strspn(name, "01") == length;
        has_leading_zero |= *name == '0';
    }
    if (fits && has_leading_zero)
        return FAIL_AT_LINE(r->ctx, input, 1,
                            "this could be rows with one digit for each state, or a sensor list; "
                            "say --format bits or --format sensors");
    if (fits)
        context_warn(r->ctx,
                     "%s is read as a sensor list, but could be rows with one digit for each "
                     "state; --format bits reads it so",
                     input->name);
    return SPC_OK;
}

Status sensor_list_read(Context *ctx, Input *input, const ReadOptions *options, Reading *reading) {
    AUTO(list_reader_free) ListReader r = {ctx, &reading->triplets, &reading->unheld};
    for (Axis axis = ROWS; axis <= COLUMNS; axis++)
        TRY(labels_new(ctx, axis_prefix(axis), 0, &r.t->labels[axis]));
    int64_t line = 1;
    for (const char *at = input->data; *at; at = next_line(at), line++)
        if (!is_skipped(at))
            TRY(input_blame(ctx, read_line(&r, at), input, line));
    reading_describe(reading, "a sensor list%s", r.titles > 0 ? " under a title" : "");
    if (!options->format)
        TRY(check_bit_rows(&r, input));
    TRY(check_spaced_states(&r, input));
    return warn_of_letter_case(ctx, input, r.t->labels[COLUMNS], "state");
}

static void write_name(FILE *file, const Labels *labels, int32_t position) {
    LabelBuffer buffer;
    const char *name = labels_get(labels, position, &buffer);
    bool plain = !strpbrk(name, ":,;=\"#%@") && *name != ' ' && name[strlen(name) - 1] != ' ' &&
                 !strstr(name, "\xC2\xA0");
    for (const char *at = name; *at; at++)
        plain &= (unsigned char)*at >= ' ';
    if (plain) {
        fputs(name, file);
        return;
    }
    putc('"', file);
    escape_text(file, name);
    putc('"', file);
}

Status sensor_list_write(Context *ctx, FILE *file, const void *pattern) {
    const Pattern *p = pattern;
    fprintf(file, "%s:", STATES_KEY);
    for (int32_t column = 0; column < p->n; column++) {
        fputs(column > 0 ? ", " : " ", file);
        write_name(file, p->labels[COLUMNS], column);
    }
    for (int32_t row = 0; row < p->m && !ferror(file); row++) {
        TRY(context_progress(ctx, "writing", row, p->m));
        putc('\n', file);
        write_name(file, p->labels[ROWS], row);
        putc(':', file);
        for (int32_t k = p->by_row.start[row]; k < p->by_row.start[row + 1]; k++) {
            char number[NUMBER_SIZE];
            fputs(k > p->by_row.start[row] ? ", " : " ", file);
            write_name(file, p->labels[COLUMNS], p->by_row.index[k]);
            if (p->value)
                fprintf(file, "=%s",
                        format_rounded(p->value[pattern_find(p, row, p->by_row.index[k])],
                                       p->rounding, number));
        }
    }
    putc('\n', file);
    return SPC_OK;
}

#include "io/table/units_row.h"

#include <string.h>

#include "core/number.h"
#include "core/text.h"
#include "io/table/cell_value.h"
#include "io/table/header.h"

static const char UNITS_LABELS[] =
    "unit|units|uom|eu|engunit|engunits|engineeringunit|engineeringunits|unitofmeasure|"
    "unitsofmeasure|dimension|dimensions|einheit|einheiten|unit\xC3\xA9|unit\xC3\xA9s|unit\xC3\xA0|"
    "unidad|unidades|unidade|eenheid|enhet";
/* In any letter case, and with any power. */
static const char SYMBOLS[] =
    "m|mm|cm|dm|km|um|nm|ft|l|ml|hl|gal|bbl|g|mg|kg|t|kt|lb|lbs|ton|tonne|mol|kmol|mmol|"
    "s|ms|sec|min|h|hr|d|hz|khz|rpm|k|c|f|degc|degf|deg|degree|degrees|rad|"
    "pa|hpa|kpa|mpa|bar|bara|barg|mbar|psi|psia|psig|atm|torr|mmhg|"
    "n|kn|j|kj|mj|gj|w|kw|mw|gw|wh|kwh|mwh|btu|v|mv|kv|a|ma|ka|va|kva|mva|var|kvar|mvar|ohm|"
    "pu|p.u.|ppm|ppb|ph|db|gpm|lpm|cfm|scfm|mgd|tph|kph|bpd|pct|percent|ntu|"
    "metre|metres|meter|meters|litre|litres|liter|liters|kelvin|celsius|volt|volts|amp|amps|"
    "dimensionless|unitless";

enum { LONGEST_UNIT = 32, MARGIN_ROWS = 50 };

typedef enum {
    BLANK,
    DASH,
    ONE,         /* the unit of a pure number, or a value */
    LETTER_UNIT, /* such as m, which could as well be a name or a mistyped mark */
    NAMED_UNIT,  /* such as kg */
    SHAPED_UNIT, /* such as m3/h or [kg] */
    WORD,
    VALUE,
    UNIT_KINDS
} UnitKind;

typedef struct {
    size_t of[UNIT_KINDS], total;
} UnitsTally;

/* What is known of the table around the row that is being judged. */
typedef struct {
    const Cells *cells;
    size_t margin, width; /* the columns of the first row of values */
    bool has_labels;
    bool has_header, is_under_header; /* the latter: and above every row of values */
    size_t header;                    /* its row */
    bool knows_gaps;                  /* the next three are found only when needed */
    bool uses_dashes, shows_gaps;     /* for no entry: a dash; a zero or a blank */
    bool has_marks;                   /* among which a dash is the usual gap */
} UnitsSurvey;

static bool is_dashes(const char *text) {
    while (*text == '-' || *text == ':' || strncmp(text, "\xE2\x80\x93", 3) == 0 ||
           strncmp(text, "\xE2\x80\x94", 3) == 0)
        text += *text == '-' || *text == ':' ? 1 : 3;
    return *text == '\0';
}

/* Percent, degree, micro, ohm or a power. */
static bool has_unit_sign(const char *text) {
    static const char *const signs[] = {"%",        "\xC2\xB0", "\xC2\xB5",
                                        "\xCE\xBC", "\xCE\xA9", "\xE2\x84\x83",
                                        "\xC2\xB2", "\xC2\xB3", "\xE2\x80\xB0"};
    for (size_t i = 0; i < COUNT_OF(signs); i++)
        if (strstr(text, signs[i]))
            return true;
    return false;
}

static bool is_symbol(const char *text, size_t length) {
    char symbol[TRIMMED_SIZE];
    memcpy(symbol, text, length);
    symbol[length] = '\0';
    return choice_index(SYMBOLS, symbol) >= 0;
}

/* Symbols with powers, joined by slashes, stars or spaces. */
static UnitKind compound_kind(const char *text) {
    static const char joints[] = "/*^- .0123456789\xC2\xB7";
    size_t parts = 0;
    for (const char *at = text + strspn(text, joints); *at; at += strspn(at, joints)) {
        size_t length = strcspn(at, joints);
        if (!is_symbol(at, length))
            return WORD;
        parts++;
        at += length;
    }
    if (parts > 0 && strpbrk(text, "/^"))
        return SHAPED_UNIT;
    /* A lone letter with a number is more often a name, as V1 and T2 are. */
    return parts > 1 || choice_index("m2|m3|cm2|cm3|mm2|mm3|dm3|ft2|ft3|nm3", text) >= 0
               ? NAMED_UNIT
               : WORD;
}

static UnitKind unit_kind(const char *cell) {
    char text[TRIMMED_SIZE];
    if (*cell == '\0')
        return BLANK;
    if (cell[1] == '\0' && (is_digit(*cell) || *cell == 'x'))
        return *cell == '1' ? ONE : VALUE;
    size_t length = strlen(trim_cell(cell, text));
    if (is_dashes(text) || choice_index("n/a|none", text) >= 0)
        return length == 0 ? BLANK : DASH;
    if (cell_kind(text) != TEXT_CELL)
        return VALUE;
    if (length > LONGEST_UNIT)
        return WORD;
    if (strchr("[(", *text) && strchr("])", text[length - 1]) && !strchr(text, ','))
        return SHAPED_UNIT;
    if (has_unit_sign(text) && !(is_digit(*text) && text[length - 1] == '%'))
        return length <= 8 || strchr(text, '/') ? SHAPED_UNIT : WORD;
    if (is_symbol(text, length))
        return length == 1 ? LETTER_UNIT : NAMED_UNIT;
    UnitKind kind = compound_kind(text);
    return kind == WORD && strchr(text, '/') && !strchr(text, ' ') ? NAMED_UNIT : kind;
}

/* Stops at the first value, which settles that the row is none of units. */
static UnitsTally tally(const Cells *cells, size_t row, size_t first_column) {
    UnitsTally t = {0};
    for (size_t i = first_column; i < cells->rows[row].filled && t.of[VALUE] == 0; i++) {
        t.of[unit_kind(cell_at(cells, row, i))]++;
        t.total++;
    }
    return t;
}

static size_t sure_units(const UnitsTally *t) {
    return t->of[NAMED_UNIT] + t->of[SHAPED_UNIT];
}

static size_t units_in(const UnitsTally *t) {
    return sure_units(t) + t->of[LETTER_UNIT];
}

bool row_is_surely_units(const Cells *cells, size_t row) {
    size_t filled = cells->rows[row].filled;
    for (size_t i = filled; i-- > 0;) {
        UnitKind kind = unit_kind(cell_at(cells, row, i));
        if (kind != BLANK && kind != DASH && kind != SHAPED_UNIT)
            return i == 0 && filled > 1 && heading_means(cell_at(cells, row, 0), UNITS_LABELS);
    }
    return true;
}

bool row_is_headed_units(const Cells *cells, size_t row, size_t key) {
    UnitsTally t = tally(cells, row, 0);
    bool is_named = heading_means(cell_at(cells, row, 0), UNITS_LABELS);
    UnitKind lead = unit_kind(cell_at(cells, row, key));
    return t.of[VALUE] + t.of[ONE] == 0 &&
           (is_named || ((lead == BLANK || lead == DASH) && t.of[WORD] <= 1));
}

/* Values, after at most a label. Dashes alone are not enough. */
static bool holds_values(const Cells *cells, size_t row, size_t margin) {
    bool has_value = false;
    for (size_t i = margin; i < cells->rows[row].filled; i++) {
        CellKind kind = cell_kind(cell_at(cells, row, i));
        if (kind == TEXT_CELL && i > margin)
            return false;
        has_value |= kind == NUMBER_CELL || kind == MARK_CELL;
    }
    return has_value;
}

/* Whether other rows write "no entry" as a dash, or in another way. */
static void survey_gaps(UnitsSurvey *s, size_t judged_row) {
    const Cells *cells = s->cells;
    for (size_t row = s->header + 1; row < cells->row_count && !s->uses_dashes; row++) {
        UnitsTally t = tally(cells, row, s->margin);
        if (row == judged_row || (t.of[VALUE] == 0 && units_in(&t) > 0))
            continue;
        for (size_t i = s->margin; i < cells->rows[row].count; i++) {
            const char *cell = cell_at(cells, row, i);
            double value = 1;
            s->has_marks |= cell_kind(cell) == MARK_CELL;
            s->uses_dashes |= *cell && is_dashes(cell);
            s->shows_gaps |= *cell == '\0' || (cell_number_with('.', cell, &value) && value == 0);
        }
    }
    s->knows_gaps = true;
}

/* Dashes under a sensor's label are a sensor that sees nothing. */
static bool dashes_are_units(UnitsSurvey *s, size_t row, UnitKind lead) {
    if (lead != BLANK && lead != DASH)
        return false;
    if (s->has_labels)
        return true;
    if (!s->knows_gaps)
        survey_gaps(s, row);
    return !s->uses_dashes &&
           (s->shows_gaps || (s->is_under_header && !s->has_marks && s->width > s->margin + 1));
}

/* Single letters may be the states' names, under a title that happens to hold the delimiter. */
static bool header_could_be_title(const UnitsSurvey *s, size_t row) {
    const Cells *cells = s->cells;
    bool has_space = cells->delimiter == ' ' && !heading_is_corner(cell_at(cells, s->header, 0));
    for (size_t i = 0; i < cells->rows[s->header].filled; i++)
        has_space |= strchr(cell_at(cells, s->header, i), ' ') != NULL;
    bool repeats = strcmp(cell_at(cells, row, s->margin), cell_at(cells, row, s->margin + 1)) == 0;
    return has_space && !repeats;
}

/* For a row whose first cell stands where the others have a value, or is itself a unit. */
static bool is_unlabelled_units(const UnitsSurvey *s, size_t row) {
    UnitsTally t = tally(s->cells, row, s->margin);
    if (t.of[VALUE] > 0 || units_in(&t) <= t.of[WORD] / 2 || t.of[ONE] > units_in(&t) + t.of[DASH])
        return false;
    if (sure_units(&t) > 0)
        return t.of[WORD] <= units_in(&t) && (t.of[ONE] == 0 || s->is_under_header);
    return s->is_under_header && t.of[WORD] + t.of[ONE] == 0 &&
           (t.of[DASH] > 0 || !header_could_be_title(s, row));
}

/* Under a label that says so, any text is a unit. Elsewhere it must look like one, the more so
 * where the row could be the real header, or a sensor with a mistyped mark. */
static bool is_units_row(UnitsSurvey *s, size_t row) {
    const Cells *cells = s->cells;
    UnitsTally rest = tally(cells, row, s->margin + 1);
    if (rest.of[VALUE] > 0 ||
        (rest.total > 0 && rest.of[ONE] + rest.of[BLANK] == rest.total && s->has_labels) ||
        cells->rows[row].filled > cells->rows[s->header].filled + 1)
        return false;
    const char *label = cell_at(cells, row, s->margin);
    UnitKind lead = unit_kind(label);
    size_t units = units_in(&rest), texts = units + rest.of[WORD];
    if (s->is_under_header && heading_is_corner(label))
        return false;
    if (heading_means(label, UNITS_LABELS))
        return texts + rest.of[DASH] > 0;
    if (texts + rest.of[ONE] == 0 && lead != SHAPED_UNIT && lead != NAMED_UNIT &&
        lead != LETTER_UNIT)
        return (rest.of[DASH] > 0 || lead == DASH) && dashes_are_units(s, row, lead);
    if (!s->has_labels || (cells->delimiter == ' ' && cells->rows[row].filled < s->width))
        return (rest.total > 0 || s->width <= s->margin + 1 + s->has_labels) &&
               is_unlabelled_units(s, row);
    if (texts == 0)
        return false;
    if (lead == BLANK || lead == DASH)
        return units + rest.of[DASH] >= rest.of[WORD] || !s->is_under_header ||
               heading_is_corner(cell_at(cells, s->header, s->margin));
    return sure_units(&rest) > 0 && rest.of[WORD] + rest.of[ONE] == 0;
}

/* A header has a name over most of the columns. Titles are shorter. */
static bool could_be_header(const UnitsSurvey *s, size_t row) {
    size_t filled = s->cells->rows[row].filled;
    return filled + s->has_labels >= s->width &&
           (filled > s->margin + 1 || s->width <= s->margin + 1);
}

static size_t find_margin(const Cells *cells) {
    size_t margin = SIZE_MAX;
    for (size_t row = cells->row_count - MIN(cells->row_count, (size_t)MARGIN_ROWS);
         row < cells->row_count; row++) {
        size_t blanks = 0;
        while (*cell_at(cells, row, blanks) == '\0')
            blanks++;
        margin = MIN(margin, blanks);
    }
    return margin;
}

/* The first row of values, or the row count. Numbers above a table with labels are its header. */
static size_t find_values(const Cells *cells, size_t margin) {
    bool ends_labelled = cell_kind(cell_at(cells, cells->row_count - 1, margin)) == TEXT_CELL;
    for (size_t row = 0; row < cells->row_count; row++) {
        const char *lead = cell_at(cells, row, margin);
        if (holds_values(cells, row, margin) && !heading_is_corner(lead) &&
            !(row == 0 && *lead == '\0' && ends_labelled))
            return row;
    }
    return cells->row_count;
}

static bool has_labels(const UnitsSurvey *s, size_t first_values) {
    if (cell_kind(cell_at(s->cells, first_values, s->margin)) == TEXT_CELL)
        return true;
    for (size_t row = 0; row < first_values; row++)
        if (heading_is_corner(cell_at(s->cells, row, s->margin)))
            return true;
    return false;
}

void units_rows_remove(Cells *cells) {
    UnitsSurvey s = {cells, find_margin(cells)};
    size_t first_values = cells->row_count > 0 ? find_values(cells, s.margin) : 0;
    if (first_values == 0 || first_values == cells->row_count || cells_look_saved(cells))
        return;
    s.has_labels = has_labels(&s, first_values);
    s.width = cells->rows[first_values].filled;
    for (size_t row = 0; row < cells->row_count; row++) {
        s.is_under_header = row < first_values;
        if (s.has_header && is_units_row(&s, row)) {
            cells->rows[row].is_skipped = true;
        } else if (row < first_values && could_be_header(&s, row) &&
                   !(s.has_header && tally(cells, row, s.margin + 1).of[DASH] > 0)) {
            s.has_header = true;
            s.header = row;
        }
    }
    cells_remove_skipped(cells);
}

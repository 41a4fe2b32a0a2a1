#include "io/network/psse/records.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>

#include "core/number.h"
#include "io/stream/scan.h"

void raw_file_free(RawFile *f) {
    draft_free(&f->draft);
}

static bool ends_field(const char *at) {
    return at_word_end(at) || *at == ',' || *at == '/';
}

/* A quote within a name, as in 'O'HARE', does not close it. Nor does one before a blank, as in
 * '40' SPAN', if the next quote comes before any comma and is followed by one. */
static bool closes_quote(const char *at) {
    if (!ends_field(at + 1) || !is_blank(at[1]))
        return ends_field(at + 1);
    const char *next = at + 1 + strcspn(at + 1, (char[]){*at, ',', '\n', '\0'});
    return *next != *at || *skip_blanks(next + 1) != ',';
}

static const char *scan_field(const char *at, RawField *field, bool *is_open) {
    *field = (RawField){at};
    if (*at != '\'' && *at != '"') {
        while (!ends_field(at))
            at++;
        field->length = (size_t)(at - field->text);
        return at;
    }
    const char *end = at + 1;
    while (!at_line_end(end) && !(*end == *at && closes_quote(end)))
        end++;
    *field = (RawField){at + 1, (size_t)(end - at - 1), *at};
    *is_open = at_line_end(end);
    return *is_open ? end : end + 1;
}

static void split(const char *at, RawRecord *record) {
    record->count = 0;
    record->has_open_quote = false;
    for (at = skip_blanks(at); !at_line_end(at) && *at != '/';) {
        RawField field;
        at = skip_blanks(scan_field(at, &field, &record->has_open_quote));
        if (record->count < MOST_FIELDS)
            record->fields[record->count++] = field;
        if (*at == ',')
            at = skip_blanks(at + 1);
    }
    record->comment = at;
}

void raw_skip_line(RawCursor *cursor) {
    cursor->line += *cursor->at != '\0';
    cursor->at = next_line(cursor->at);
}

bool raw_next(RawCursor *cursor, RawRecord *record) {
    record->count = 0;
    while (*cursor->at && record->count == 0) {
        const char *start = skip_blanks(cursor->at);
        if (strncmp(start, "@!", 2) != 0 && *start != '\x1a')
            split(start, record);
        raw_skip_line(cursor);
    }
    record->line = cursor->line;
    return record->count > 0;
}

Status raw_continue(RawFile *f) {
    if (!raw_next(&f->cursor, &f->record) || raw_ends_file(&f->record))
        return FAIL(f->draft.ctx, "the file ends within a record; is it cut short?");
    return SPC_OK;
}

bool raw_is_given(const RawRecord *record, int field) {
    return field <= record->count && record->fields[field - 1].length > 0;
}

bool raw_is_real(const RawRecord *record, int field, double *value) {
    if (!raw_is_given(record, field))
        return false;
    const RawField *f = &record->fields[field - 1];
    return !f->quote && scan_real(f->text, value) == f->text + f->length;
}

bool raw_is_integer(const RawRecord *record, int field, int64_t *value) {
    double real;
    if (!raw_is_real(record, field, &real) || real != floor(real) || fabs(real) > 1e15)
        return false;
    *value = (int64_t)real;
    return true;
}

bool raw_ends_section(const RawRecord *record) {
    const RawField *first = record->fields;
    double next;
    return !first->quote && first->length > 0 && strspn(first->text, "0") == first->length &&
           !raw_is_real(record, 2, &next);
}

bool raw_ends_file(const RawRecord *record) {
    const RawField *first = record->fields;
    return record->count == 1 && !first->quote && first->length == 1 &&
           (*first->text | 0x20) == 'q';
}

static Status refuse(RawFile *f, int field, const char *name, const char *expected) {
    if (f->record.has_open_quote)
        return FAIL(f->draft.ctx, "a quote on this line is not closed");
    if (!raw_is_given(&f->record, field))
        return FAIL(f->draft.ctx, "field %d, %s, is missing", field, name);
    const RawField *given = &f->record.fields[field - 1];
    char text[BUS_NAME_SIZE];
    tidy_name(given->text, given->length, text);
    return FAIL(f->draft.ctx, "field %d, %s, is '%s', which is not %s", field, name, text,
                expected);
}

Status raw_real(RawFile *f, int field, const char *name, double *value) {
    bool fits =
        raw_is_given(&f->record, field) ? raw_is_real(&f->record, field, value) : !isnan(*value);
    return fits && !f->record.has_open_quote ? SPC_OK : refuse(f, field, name, "a number");
}

Status raw_code(RawFile *f, int field, const char *name, int least, int most, int *value) {
    int64_t code = *value;
    bool fits = !raw_is_given(&f->record, field) || raw_is_integer(&f->record, field, &code);
    if (fits && code >= least && code <= most && !f->record.has_open_quote) {
        *value = (int)code;
        return SPC_OK;
    }
    char expected[EXCERPT_SIZE];
    snprintf(expected, sizeof expected, "a whole number from %d to %d", least, most);
    return refuse(f, field, name, expected);
}

Status raw_bus(RawFile *f, int field, int32_t *bus) {
    int64_t number;
    if (!raw_is_integer(&f->record, field, &number))
        return refuse(f, field, "the bus",
                      raw_is_given(&f->record, field) && f->record.fields[field - 1].quote
                          ? "a number; save the case with bus numbers, not names"
                          : "a whole number");
    *bus = grid_find_bus(f->draft.grid, llabs(number));
    if (*bus == NONE)
        return FAIL(f->draft.ctx, "field %d names bus %" PRId64 ", which the bus data lack", field,
                    (int64_t)llabs(number));
    return SPC_OK;
}

Status raw_optional_bus(RawFile *f, int field, int32_t *bus) {
    int64_t number;
    *bus = NONE;
    if (!raw_is_given(&f->record, field) ||
        (raw_is_integer(&f->record, field, &number) && number == 0))
        return SPC_OK;
    return raw_bus(f, field, bus);
}

void raw_circuit_name(const RawRecord *record, int field, char name[CIRCUIT_NAME_SIZE]) {
    char text[BUS_NAME_SIZE];
    const RawField *given = &record->fields[field - 1];
    bool is_named = raw_is_given(record, field) && tidy_name(given->text, given->length, text) &&
                    strlen(text) < CIRCUIT_NAME_SIZE;
    snprintf(name, CIRCUIT_NAME_SIZE, "%.7s", is_named ? text : "1");
}

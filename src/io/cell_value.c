#include "io/cell_value.h"

#include <math.h>
#include <string.h>

#include "core/number.h"
#include "core/text.h"

static bool is_space_character(uint32_t code) {
    return code == ' ' || code == '\t' || code == 0xA0 || code == 0x202F || code == 0xFEFF ||
           code == 0x3000 || (code >= 0x2000 && code <= 0x200B);
}

const char *trim_cell(const char *cell, char trimmed[TRIMMED_SIZE]) {
    size_t used = 0, kept = 0;
    for (size_t length; *cell && used + 5 < TRIMMED_SIZE; cell += length) {
        uint32_t code;
        length = MAX(utf8_decode(cell, &code), 1);
        bool space = is_space_character(code), minus = code == 0x2212;
        if (space && used == 0)
            continue;
        size_t size = space || minus ? 1 : length;
        memcpy(trimmed + used, space ? " " : minus ? "-" : cell, size);
        used += size;
        kept = space ? kept : used;
    }
    /* What was cut must not pass for a number. */
    if (*cell)
        trimmed[kept++] = '~';
    trimmed[kept] = '\0';
    return trimmed;
}

static size_t digits_at(const char *text) {
    return strspn(text, "0123456789");
}

/* Takes out thousands separators, which must stand every three digits. */
static void remove_grouping(char *text, char separator) {
    char *digits = text + (*text == '-' || *text == '+'), *at = digits + digits_at(digits);
    if (at == digits || at - digits > 3 || *digits == '0')
        return;
    while (*at == separator && digits_at(at + 1) == 3) {
        memmove(at, at + 1, strlen(at));
        at += 3;
    }
}

static bool read_with(char decimal, const char *cell, double *value) {
    if (decimal == '.' && parse_real(cell, value))
        return true;
    char text[TRIMMED_SIZE], other = decimal == '.' ? ',' : '.';
    trim_cell(cell, text);
    remove_grouping(text, other);
    if (strchr(text, other))
        return false;
    char *mark = strchr(text, decimal);
    if (mark)
        *mark = '.';
    return parse_real(text, value);
}

bool cell_is_number(const char *cell) {
    double value;
    return read_with('.', cell, &value) || read_with(',', cell, &value);
}

bool cell_number(const Cells *cells, const char *cell, double *value) {
    return read_with(cells->decimal, cell, value);
}

bool cell_whole_number(const char *cell, int64_t *value) {
    char text[TRIMMED_SIZE];
    double point, comma;
    if (parse_integer(trim_cell(cell, text), value))
        return true;
    bool as_point = read_with('.', text, &point), as_comma = read_with(',', text, &comma);
    double number = as_point ? point : as_comma ? comma : 0.5;
    if ((as_point && as_comma && point != comma) || number != floor(number) || fabs(number) > 1e15)
        return false;
    *value = (int64_t)number;
    return true;
}

/* A comma between digits is usual nowhere but as a decimal mark, and a point everywhere but in
 * the countries that separate cells with semicolons. */
static bool is_doubtful(const Cells *cells, const char *cell) {
    return strchr(cell, ',') || cells->delimiter == ';';
}

Status cells_settle_decimal(Context *ctx, Cells *cells, CellRange range, char chosen,
                            const char *remedy) {
    const char *doubtful = NULL;
    size_t doubtful_row = 0;
    cells->decimal = (char)(chosen ? chosen : '.');
    for (size_t row = range.first_row; !chosen && row < cells->row_count; row++)
        for (size_t i = range.first_column; i < MIN(range.end_column, cells->rows[row].filled);
             i++) {
            const char *cell = cell_at(cells, row, i);
            double point, comma;
            if (!strpbrk(cell, ".,"))
                continue;
            bool as_point = read_with('.', cell, &point), as_comma = read_with(',', cell, &comma);
            if (as_point != as_comma) {
                cells->decimal = as_point ? '.' : ',';
                return SPC_OK;
            }
            if (as_point && !doubtful && is_doubtful(cells, cell))
                doubtful = cell, doubtful_row = row;
        }
    if (!doubtful)
        return SPC_OK;
    return FAIL_IN_ROW(ctx, cells, doubtful_row,
                       "'%s' could have a decimal mark or a thousands separator; %s", doubtful,
                       remedy);
}

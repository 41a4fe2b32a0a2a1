#include "io/table/cell_value.h"

#include <math.h>
#include <string.h>

#include "core/context.h"
#include "core/number.h"
#include "core/text.h"

enum { TYPOGRAPHIC_MINUS = 0x2212 };

static bool is_space_character(uint32_t code) {
    return code == ' ' || code == '\t' || code == 0xA0 || code == 0x202F || code == 0xFEFF ||
           code == 0x3000 || (code >= 0x2000 && code <= 0x200B);
}

const char *trim_cell(const char *cell, char trimmed[TRIMMED_SIZE]) {
    size_t used = 0, kept = 0;
    for (size_t length; *cell && used + 5 < TRIMMED_SIZE; cell += length) {
        uint32_t code;
        length = MAX(utf8_decode(cell, &code), 1);
        if (is_space_character(code)) {
            if (used > 0)
                trimmed[used++] = ' ';
            continue;
        }
        if (code == TYPOGRAPHIC_MINUS) {
            trimmed[used++] = '-';
        } else {
            memcpy(trimmed + used, cell, length);
            used += length;
        }
        kept = used;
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

bool cell_number_with(char decimal, const char *cell, double *value) {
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
    return cell_number_with('.', cell, &value) || cell_number_with(',', cell, &value);
}

bool cell_whole_number(const char *cell, int64_t *value) {
    char text[TRIMMED_SIZE];
    double point, comma;
    if (parse_integer(trim_cell(cell, text), value))
        return true;
    bool as_point = cell_number_with('.', text, &point),
         as_comma = cell_number_with(',', text, &comma);
    if (!as_point && !as_comma)
        return false;
    double number = as_point ? point : comma;
    if ((as_point && as_comma && point != comma) || number != floor(number) || fabs(number) > 1e15)
        return false;
    *value = (int64_t)number;
    return true;
}

bool cell_is_error(const char *cell) {
    static const char errors[] =
        "#n/a|#div/0!|#value!|#ref!|#num!|#name?|#null!|#spill!|#calc!|#nv|"
        "#bezug!|#wert!|#n/d|#n/b|#error!";
    char text[TRIMMED_SIZE];
    return strchr(cell, '#') && choice_index(errors, trim_cell(cell, text)) >= 0;
}

bool cell_is_infinite(const char *cell) {
    char text[TRIMMED_SIZE];
    return choice_index("inf|+inf|infinity|infinite|\xE2\x88\x9E", trim_cell(cell, text)) >= 0;
}

/* For what is no number: whether it is too large for one, or is what a program writes for one that
 * it could not work out. */
static bool is_broken_number(const char *text) {
    const char *word = text + (*text == '-' || *text == '+');
    bool overflows =
        is_digit(*word) && word[strspn(word, "0123456789.eE+-")] == '\0' && strpbrk(word, "eE");
    return overflows || choice_index("?|nan|inf|infinity|na|n/a", word) >= 0 || cell_is_error(word);
}

CellKind cell_kind(const char *cell) {
    char text[TRIMMED_SIZE];
    double value;
    if (*cell == '\0' || parse_real(cell, &value))
        return *cell ? NUMBER_CELL : EMPTY_CELL;
    if (*trim_cell(cell, text) == '\0')
        return EMPTY_CELL;
    if (choice_index("x|*|true|yes|\xC3\x97|\xE2\x9C\x93|\xE2\x9C\x94", text) >= 0)
        return MARK_CELL;
    if (choice_index(".|-|false|no", text) >= 0)
        return NO_MARK_CELL;
    if (cell_is_number(text))
        return NUMBER_CELL;
    return is_broken_number(text) ? BROKEN_CELL : TEXT_CELL;
}

bool cell_is_na(const char *cell) {
    char text[TRIMMED_SIZE];
    trim_cell(cell, text);
    return strcmp(text, "NA") == 0 || strcmp(text, "<NA>") == 0 || strcasecmp(text, "n/a") == 0;
}

CellAnswer cell_answer(const char *cell) {
    char text[TRIMMED_SIZE];
    int64_t number;
    CellKind kind = cell_kind(cell);
    trim_cell(cell, text);
    if (kind == EMPTY_CELL || choice_index("na|nan|n/a", text) >= 0)
        return BLANK_ANSWER;
    if (kind == NUMBER_CELL && cell_whole_number(text, &number) && (number == 0 || number == 1))
        return number == 1 ? ANSWER_YES : ANSWER_NO;
    if (kind == MARK_CELL || choice_index("y|t|ja|wahr|oui|vrai|si|s\xC3\xAD|measured", text) >= 0)
        return ANSWER_YES;
    if (kind == NO_MARK_CELL ||
        choice_index("n|f|nein|nee|falsch|non|faux|unmeasured|\xE2\x80\x93|\xE2\x80\x94", text) >=
            0)
        return ANSWER_NO;
    return UNCLEAR_ANSWER;
}

CellAnswer cell_in_service(const char *cell) {
    char text[TRIMMED_SIZE];
    trim_cell(cell, text);
    if (choice_index("on|ok|good|in|in service|in use|active|enabled|valid|installed|existing|"
                     "working|online|normal|m",
                     text) >= 0)
        return ANSWER_YES;
    if (choice_index(
            "off|out|out of service|oos|inactive|disabled|invalid|bad|failed|faulty|broken|"
            "planned|future|removed|retired|spare|offline|u",
            text) >= 0)
        return ANSWER_NO;
    return cell_answer(cell);
}

bool cell_says_total(const char *cell) {
    char text[TRIMMED_SIZE];
    trim_cell(cell, text);
    text[strcspn(text, ":")] = '\0';
    return choice_index("total|totals|subtotal|sum|grand total|total cost|summe|gesamt", text) >= 0;
}

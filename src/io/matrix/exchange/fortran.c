#include "io/matrix/exchange/fortran.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>

#include "core/memory.h"
#include "core/number.h"
#include "io/stream/scan.h"

enum { WIDEST_FIELD = 80, MOST_PER_LINE = 1000 };

static int scan_count(const char **cursor, int fallback) {
    const char *at = skip_blanks(*cursor);
    int count = is_digit(*at) ? 0 : fallback;
    for (; is_digit(*at); at++)
        count = MIN(count * 10 + (*at - '0'), 100000);
    *cursor = at;
    return count;
}

bool fortran_parse_format(const char **cursor, FortranFormat *f) {
    const char *at = skip_blanks(*cursor);
    if (*at != '(')
        return false;
    at++;
    *f = (FortranFormat){.per_line = scan_count(&at, 1)};
    if (toupper((unsigned char)*at) == 'P') {
        f->scale = f->per_line;
        at += 1 + strspn(at + 1, ", ");
        f->per_line = scan_count(&at, 1);
    }
    at += *at == '(';
    f->letter = (char)toupper((unsigned char)*at);
    if (!f->letter || !strchr("IEDFG", f->letter))
        return false;
    at += 1 + (toupper((unsigned char)at[1]) == 'S');
    f->width = scan_count(&at, 0);
    if (*at == '.') {
        at++;
        f->decimals = scan_count(&at, 0);
    }
    at += strcspn(at, ")\n");
    *cursor = at + strspn(at, ")");
    return *at == ')' && f->per_line > 0 && f->per_line <= MOST_PER_LINE && f->width > 0 &&
           f->width <= WIDEST_FIELD;
}

static void note_spelling(const char *text, double value, FortranNumbers *numbers) {
    if (value == 0)
        return;
    if (strchr(text, '.')) {
        numbers->with_point++;
        return;
    }
    int digits = (int)strspn(text + strspn(text, "+-"), "0123456789");
    numbers->without_point++;
    numbers->most_bare_digits = MAX(numbers->most_bare_digits, digits);
}

/* The power of ten that the format adds: P scales a number without an exponent. */
static int added_power(const char *text, const FortranFormat *f) {
    if (f->letter == 'I')
        return 0;
    bool has_exponent = strpbrk(text, "EeDd") != NULL;
    bool implies =
        f->implied_point == UNDECIDED ? f->letter == 'F' && !has_exponent : f->implied_point == YES;
    return -(has_exponent ? 0 : f->scale) - (implies && !strchr(text, '.') ? f->decimals : 0);
}

/* Shifts in the text, so that the value is rounded only once. */
static bool parse_shifted(const char *text, int power, double *value) {
    char shifted[2 * WIDEST_FIELD + NUMBER_SIZE];
    size_t length = strcspn(text, "EeDd");
    int64_t own = 0;
    if (text[length] && (!parse_integer(text + length + 1, &own) || own < INT32_MIN))
        return false;
    snprintf(shifted, sizeof shifted, "%.*sE%lld", (int)length, text, (long long)own + power);
    return parse_real(shifted, value);
}

/* Appends a number. Fortran ignores blanks, and drops the E of a long exponent. */
static bool parse_field(const char *at, size_t width, const FortranFormat *f,
                        FortranNumbers *numbers) {
    char text[2 * WIDEST_FIELD + 1];
    size_t length = 0;
    if (width > WIDEST_FIELD)
        return false;
    for (size_t i = 0; i < width; i++) {
        if ((at[i] == '+' || at[i] == '-') && length > 0 &&
            (is_digit(text[length - 1]) || text[length - 1] == '.'))
            text[length++] = 'E';
        if (!is_blank(at[i]))
            text[length++] = at[i];
    }
    text[length] = '\0';
    int power = added_power(text, f);
    double value;
    if (power == 0 ? !parse_real(text, &value) : !parse_shifted(text, power, &value))
        return false;
    if (power == 0)
        unheld_check_text(&numbers->unheld, text, length, value);
    note_spelling(text, value, numbers);
    numbers->at[numbers->count++] = value;
    return true;
}

/* Some programs write other widths than they declare, but keep the numbers apart. */
static bool parse_words(const char *line, const FortranFormat *f, int count,
                        FortranNumbers *numbers) {
    const char *at = line;
    for (int i = 0; i < count; i++) {
        at = skip_blanks(at);
        size_t length = strcspn(at, " \t\n");
        if (!parse_field(at, length, f, numbers))
            return false;
        at += length;
        numbers->strays |= at - line != (i + 1) * f->width;
    }
    return at_line_end(skip_blanks(at));
}

static bool parse_fields(const char *at, const FortranFormat *f, int count,
                         FortranNumbers *numbers) {
    const char *end = line_end(at);
    for (int i = 0; i < count; i++, at += f->width)
        if (end - at < f->width || !parse_field(at, (size_t)f->width, f, numbers))
            return false;
    return true; /* Fortran reads no further, and old files have leftovers there */
}

static bool parse_line(const char *line, const FortranFormat *f, int count,
                       FortranNumbers *numbers) {
    FortranNumbers before = *numbers;
    if (parse_words(line, f, count, numbers))
        return true;
    *numbers = before;
    return parse_fields(line, f, count, numbers);
}

Status fortran_read(Context *ctx, const Input *input, const char **cursor, const FortranFormat *f,
                    int64_t count, int64_t highest, const char *what, FortranNumbers *numbers) {
    for (; (int64_t)numbers->count < count; *cursor = next_line(*cursor)) {
        const char *at = *cursor;
        if (*at == '\0')
            return FAIL_AT(ctx, input, at, "the file is cut short: it has %zu of its %lld %s",
                           numbers->count, (long long)count, what);
        if (at_line_end(skip_blanks(at)))
            continue;
        int here = (int)MIN(f->per_line, count - (int64_t)numbers->count);
        if (!RESERVE(numbers->at, numbers->capacity, numbers->count + (size_t)here))
            return OUT_OF_MEMORY(ctx);
        double *values = numbers->at + numbers->count;
        if (!parse_line(at, f, here, numbers))
            return FAIL_AT(ctx, input, at, "expected %d %s, as finite numbers %d wide", here, what,
                           f->width);
        for (int i = 0; highest > 0 && i < here; i++)
            if (values[i] < 1 || values[i] > (double)highest || values[i] != floor(values[i]))
                return FAIL_AT(ctx, input, at, "among the %s, %.15g is outside 1 to %lld", what,
                               values[i], (long long)highest);
        TRY(context_poll(ctx));
    }
    return SPC_OK;
}

void numbers_free(FortranNumbers *numbers) {
    free(numbers->at);
    *numbers = (FortranNumbers){0};
}

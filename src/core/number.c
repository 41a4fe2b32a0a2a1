#include "core/number.h"

#include <errno.h>
#include <locale.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { EXACT_POWERS = 22, EXACT_DIGITS = 15, LONGEST_NUMBER = 1200 };

typedef struct {
    uint64_t mantissa; /* meaningful up to EXACT_DIGITS significant digits */
    int64_t digits, significant, exponent;
} Scanned;

static const char *scan_digits(const char *at, Scanned *decimal, bool fraction) {
    for (; is_digit(*at); at++) {
        decimal->mantissa = decimal->mantissa * 10 + (uint64_t)(*at - '0');
        decimal->significant += decimal->significant > 0 || *at != '0';
        decimal->digits++;
        decimal->exponent -= fraction;
    }
    return at;
}

static const char *scan_exponent(const char *start, Scanned *decimal) {
    if ((*start | 0x20) != 'e' && (*start | 0x20) != 'd')
        return start;
    const char *at = start + 1 + (start[1] == '+' || start[1] == '-');
    if (!is_digit(*at))
        return start;
    int64_t power = 0;
    for (; is_digit(*at); at++)
        power = power < 100000 ? power * 10 + (*at - '0') : power;
    decimal->exponent += start[1] == '-' ? -power : power;
    return at;
}

/* Worker threads have the host's locale, whatever their caller uses. The C library hands out its
 * own for "C", so this allocates nothing. */
static locale_t use_plain_locale(void) {
    static locale_t _Atomic plain;
    if (!plain)
        plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    return uselocale(plain);
}

static void restore_locale(const locale_t *former) {
    uselocale(*former);
}

#define IN_PLAIN_LOCALE                                                                            \
    __attribute__((cleanup(restore_locale), unused)) locale_t former = use_plain_locale()

static double convert_slowly(const char *start, const char *end) {
    char copy[LONGEST_NUMBER];
    size_t length = (size_t)(end - start);
    if (length >= sizeof copy)
        return NAN;
    for (size_t i = 0; i < length; i++)
        copy[i] = (char)((start[i] | 0x20) == 'd' ? 'e' : start[i]);
    copy[length] = '\0';
    IN_PLAIN_LOCALE;
    return strtod(copy, NULL);
}

const char *scan_real(const char *text, double *value) {
    static const double power[EXACT_POWERS + 1] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                   1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                                   1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    const char *start = text + (*text == '+' || *text == '-');
    Scanned decimal = {0};
    const char *end = scan_digits(start, &decimal, false);
    if (*end == '.')
        end = scan_digits(end + 1, &decimal, true);
    if (decimal.digits == 0)
        return NULL;
    end = scan_exponent(end, &decimal);

    /* Both factors are exact doubles here, so the one rounding is the right one (Clinger). */
    double size;
    if (decimal.significant <= EXACT_DIGITS && llabs(decimal.exponent) <= EXACT_POWERS)
        size = decimal.exponent < 0 ? (double)decimal.mantissa / power[-decimal.exponent]
                                    : (double)decimal.mantissa * power[decimal.exponent];
    else
        size = convert_slowly(start, end);
    if (!isfinite(size) || (size == 0 && decimal.significant > 0))
        return NULL;
    *value = *text == '-' ? -size : size;
    return end;
}

bool parse_real(const char *text, double *value) {
    const char *end = scan_real(text, value);
    return end && *end == '\0';
}

bool parse_integer(const char *text, int64_t *value) {
    if (!is_digit(text[*text == '+' || *text == '-']))
        return false;
    char *end;
    errno = 0;
    *value = strtoll(text, &end, 10);
    return errno == 0 && *end == '\0';
}

const char *format_integer(int64_t value, char buffer[NUMBER_SIZE]) {
    char *at = buffer + NUMBER_SIZE;
    uint64_t size = value < 0 ? 0 - (uint64_t)value : (uint64_t)value;
    *--at = '\0';
    do
        *--at = (char)('0' + size % 10);
    while (size /= 10);
    if (value < 0)
        *--at = '-';
    return at;
}

const char *format_real(double value, char buffer[NUMBER_SIZE]) {
    IN_PLAIN_LOCALE;
    for (int digits = EXACT_DIGITS; digits <= 17; digits++) {
        snprintf(buffer, NUMBER_SIZE, "%.*g", digits, value == 0 ? 0.0 : value);
        if (strtod(buffer, NULL) == value)
            break;
    }
    return buffer;
}

/* A quotient of two exact doubles is rounded just as the decimal would be when it is read. */
static bool is_short_decimal(double size, Decimal *d) {
    double power = 1;
    for (int decimals = 0; decimals <= 12 && size * power < 1e14; decimals++) {
        double whole = rint(size * power);
        if (whole / power == size && fmod(whole, 10) != 0) {
            *d = (Decimal){.mantissa = (uint64_t)whole, .exponent = -decimals};
            for (uint64_t rest = d->mantissa; rest > 0; rest /= 10)
                d->digits++;
            return true;
        }
        power *= 10;
    }
    return false;
}

Decimal shortest_decimal(double value) {
    Decimal quick;
    if (is_short_decimal(fabs(value), &quick))
        return quick;
    IN_PLAIN_LOCALE;
    char text[40];
    Decimal d = {.digits = EXACT_DIGITS - 1};
    do
        snprintf(text, sizeof text, "%.*e", d.digits++, fabs(value));
    while (d.digits < 17 && strtod(text, NULL) != fabs(value));
    text[1] = text[0];
    char *end;
    d.mantissa = strtoull(text + 1, &end, 10);
    d.exponent = (int)strtol(end + 1, NULL, 10) - (d.digits - 1);
    for (; d.digits > 1 && d.mantissa % 10 == 0; d.digits--, d.exponent++)
        d.mantissa /= 10;
    return d;
}

#include "io/matrix/typed/printed_line.h"

#include <ctype.h>
#include <stdio.h>

#include "core/number.h"
#include "io/stream/scan.h"

enum { HEADING_SIZE = 256, MOST_DIGITS = 18, LONGEST_VALUE = 400 };

/* The scanners pass NULL on, and give it where the text is not what they look for. */
static const char *scan_text(const char *at, const char *text) {
    at = at ? skip_blanks(at) : NULL;
    return at && strncasecmp(at, text, strlen(text)) == 0 ? at + strlen(text) : NULL;
}

static const char *scan_either(const char *at, const char *one, const char *other) {
    return scan_text(at, one) ? scan_text(at, one) : scan_text(at, other);
}

static const char *scan_count(const char *at, int64_t *count) {
    at = at ? skip_blanks(at) : "";
    size_t digits = strspn(at, "0123456789");
    if (digits == 0 || digits > MOST_DIGITS)
        return NULL;
    *count = strtoll(at, NULL, 10);
    return at + digits;
}

static const char *after(const char *line, const char *key) {
    const char *at = strstr(line, key);
    return at ? at + strlen(key) : NULL;
}

/* "12x6 sparse" in SciPy, MATLAB, Julia and R; "shape (12, 6)" in newer SciPy; and Octave's. */
static void scan_size(const char *line, PrintedHeading *h) {
    int64_t m = NONE, n = NONE;
    const char *start = line + strcspn(line, "0123456789");
    bool found = strcasestr(line, "sparse") &&
                 scan_count(scan_either(scan_count(start, &m), "x", "\xC3\x97"), &n);
    found = found ||
            scan_count(scan_text(scan_count(after(line, "elements and shape ("), &m), ","), &n);
    found =
        found || (scan_count(after(line, "(rows ="), &m) && scan_count(after(line, "cols ="), &n));
    if (!found)
        return;
    h->size[ROWS] = m;
    h->size[COLUMNS] = n;
}

static void scan_entry_count(const char *line, PrintedHeading *h) {
    int64_t count = NONE;
    if (scan_either(scan_count(after(line, "with "), &count), "stored", "entr") ||
        scan_text(scan_count(after(line, "("), &count), "nonzero") ||
        scan_count(after(line, "nnz ="), &count))
        h->count = count;
}

static void scan_factor(const char *line, PrintedHeading *h) {
    double factor;
    const char *end = scan_text(scan_real(skip_blanks(line), &factor), "*");
    if (end && at_line_end(skip_blanks(end)) && factor > 0)
        h->power = (int)lround(log10(factor));
}

void printed_scan_heading(const char *line, PrintedHeading *h) {
    char text[HEADING_SIZE];
    size_t length = strnlen(line, sizeof text - 1);
    snprintf(text, sizeof text, "%.*s", (int)MIN(length, strcspn(line, "\n")), line);
    scan_size(text, h);
    scan_entry_count(text, h);
    scan_factor(text, h);
    const char *class = after(text, "sparse Matrix of class \"");
    if (class && h->count != NONE) {
        h->has_numbered_lines = true;
        h->symmetry = class[0] && class[1] == 's' ? SYMMETRIC : GENERAL;
    }
    h->may_count_zeros |= strstr(text, "DIAgonal") != NULL;
    bool is_scipy =
        strstr(text, "stored elements") || (strstr(text, "Coords") && strstr(text, "Values"));
    bool counts_from_one = h->has_numbered_lines || strstr(text, "Compressed Column Sparse (") ||
                           strstr(text, "SparseMatrixCSC{") || strstr(text, "All zero sparse") ||
                           (strstr(text, " sparse ") && strstr(text, " nonzero"));
    if (is_scipy || counts_from_one)
        h->base = !is_scipy;
}

/* NumPy 2 prints its numbers as np.int32(3). */
static const char *open_wrapper(const char *at, bool *is_open) {
    const char *name = scan_text(at, "np.");
    while (name && isalnum((unsigned char)*name))
        name++;
    *is_open = name && *name == '(';
    return *is_open ? name + 1 : at;
}

static const char *scan_index(const char *at, int64_t *index) {
    bool is_wrapped;
    at = scan_count(open_wrapper(at, &is_wrapped), index);
    return is_wrapped ? scan_text(at, ")") : at;
}

static const char *scan_place(const char *line, PrintedEntry *e) {
    const char *comma = scan_text(scan_index(scan_either(line, "(", "["), &e->at[ROWS]), ",");
    const char *at =
        scan_text(scan_index(comma, &e->at[COLUMNS]), *skip_blanks(line) == '(' ? ")" : "]");
    if (!at)
        return NULL;
    if (scan_text(at, "->")) { /* Octave */
        e->base = 1;
        return scan_text(at, "->");
    }
    if (scan_either(at, "=", ":"))
        return scan_either(at, "=", ":");
    if (*skip_blanks(line) == '(' && *comma != ' ') /* MATLAB */
        e->base = 1;
    else if (*skip_blanks(line) == '(' && *at == '\t') /* SciPy */
        e->base = 0;
    return is_blank(*at) ? at : NULL;
}

bool printed_has_place(const char *line) {
    return scan_place(line, &(PrintedEntry){0}) != NULL;
}

/* The common factor goes into the text, so that the value is rounded only once. */
static const char *scan_number(const char *at, int power, double *value, PrintedEntry *e) {
    at = at ? skip_blanks(at) : "";
    const char *end = scan_real(at, value);
    if (!end)
        return NULL;
    if (power == 0) {
        unheld_check_text(&e->unheld, at, (size_t)(end - at), *value);
        return end;
    }
    char text[LONGEST_VALUE + NUMBER_SIZE];
    snprintf(text, sizeof text, "%.*se%d", (int)MIN(end - at, LONGEST_VALUE), at, power);
    return parse_real(text, value) ? end : NULL;
}

/* 1.5, 2j, (1+2j) or 1 - 2i. */
static const char *scan_complex(const char *start, int power, PrintedEntry *e) {
    const char *inside = scan_text(start, "(");
    const char *at = scan_number(inside ? inside : start, power, &e->value, e);
    const char *sign = scan_either(at, "+", "-");
    e->field = sign || scan_either(at, "i", "j") ? VALUES_COMPLEX : VALUES_REAL;
    if (sign) {
        at = scan_number(sign, power, &e->imaginary, e);
        e->imaginary *= sign[-1] == '-' ? -1 : 1;
    } else if (e->field == VALUES_COMPLEX) {
        e->imaginary = e->value;
        e->value = 0;
    }
    if (e->field == VALUES_COMPLEX)
        at = scan_text(at, "im") ? scan_text(at, "im") : scan_either(at, "i", "j");
    return inside ? scan_text(at, ")") : at;
}

static const char *scan_value(const char *at, int power, PrintedEntry *e) {
    if (scan_either(at, "true", "false")) {
        e->value = scan_text(at, "true") != NULL;
        return scan_either(at, "true", "false");
    }
    bool is_wrapped;
    at = scan_complex(open_wrapper(at, &is_wrapped), power, e);
    return is_wrapped ? scan_text(at, ")") : at;
}

bool printed_scan_entry(const char *line, const PrintedHeading *h, PrintedEntry *e) {
    *e = (PrintedEntry){.value = 1, .field = VALUES_NONE, .base = NONE};
    const char *at;
    if (h->has_numbered_lines) {
        at = scan_count(scan_count(scan_count(line, &(int64_t){0}), &e->at[ROWS]), &e->at[COLUMNS]);
        if (!at || !is_blank(*at) || at_line_end(skip_blanks(at)))
            return at && at_line_end(skip_blanks(at));
    } else {
        at = scan_place(line, e);
    }
    at = scan_value(at, h->power, e);
    return at && at_line_end(at + strspn(at, " \t,;"));
}

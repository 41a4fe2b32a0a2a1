#include "io/table/dialect.h"

#include <strings.h>

#include "io/stream/scan.h"

enum { SAMPLE_LINES = 200 };

typedef struct {
    int lines, having; /* sampled, and those that have the delimiter */
    int usual_count, agreeing;
} DialectEvidence;

static bool starts_like_comment(const char *line) {
    return *skip_blanks(line) == '#' || *skip_blanks(line) == '%';
}

static int count_outside_quotes(const char *at, char delimiter) {
    int count = 0;
    for (bool quoted = false; !at_line_end(at) && count < INT32_MAX; at++) {
        quoted ^= *at == '"';
        count += !quoted && *at == delimiter;
    }
    return count;
}

static DialectEvidence weigh(const char *text, char delimiter) {
    DialectEvidence e = {0};
    int counts[SAMPLE_LINES];
    for (const char *at = text; *at && e.lines < SAMPLE_LINES; at = next_line(at)) {
        if (at_line_end(skip_blanks(at)) || starts_like_comment(at))
            continue;
        e.lines++;
        counts[e.having] = count_outside_quotes(at, delimiter);
        e.having += counts[e.having] > 0;
    }
    for (int i = 0; i < e.having; i++) {
        int agreeing = 0;
        for (int j = 0; j < e.having; j++)
            agreeing += counts[j] == counts[i];
        if (agreeing > e.agreeing) {
            e.agreeing = agreeing;
            e.usual_count = counts[i];
        }
    }
    return e;
}

bool dialect_is_ours(const char *text) {
    return strncmp(text, "sensor,", 7) == 0 && text[7] != ' ';
}

Dialect dialect_sniff(const char *text, char delimiter) {
    if (!delimiter && dialect_is_ours(text))
        delimiter = ',';
    if (strncasecmp(text, "sep=", 4) == 0 && !at_line_end(text + 4) && at_line_end(text + 5)) {
        delimiter = (char)(delimiter ? delimiter : text[4]);
        text = next_line(text);
    }
    if (delimiter)
        return (Dialect){delimiter, weigh(text, delimiter).usual_count, text};
    /* Commas come last, since they may be decimal commas in a table of another kind. */
    Dialect dialect = {' ', 0, text};
    DialectEvidence best = {0};
    for (const char *candidate = "\t;|,"; *candidate; candidate++) {
        DialectEvidence e = weigh(text, *candidate);
        bool better = e.having != best.having ? e.having > best.having : e.agreeing > best.agreeing;
        if (better && 2 * e.having >= e.lines) {
            best = e;
            dialect = (Dialect){*candidate, e.usual_count, text};
        }
    }
    return dialect;
}

bool reads_as_comment(const char *line) {
    return starts_like_comment(line) && strspn(skip_blanks(line) + 1, "0123456789") == 0;
}

/* A label may start with # too, so a line that has the shape of the others is kept. */
bool dialect_skips(const Dialect *dialect, const char *line) {
    if (!starts_like_comment(line))
        return false;
    if (dialect->delimiter != ' ')
        return count_outside_quotes(line, dialect->delimiter) != dialect->usual_count;
    return reads_as_comment(line);
}

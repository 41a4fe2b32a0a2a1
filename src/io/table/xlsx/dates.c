#include "io/table/xlsx/dates.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

#include "core/memory.h"
#include "core/number.h"
#include "io/table/xlsx/xml.h"

enum { FORMAT_COUNT = 4096, SECONDS_A_DAY = 86400, WHOLE_PERCENT = 9, FINE_PERCENT = 10 };
/* Numbers of days: 1 January 1970 in each system, a 29 February 1900 that Excel counts though there
 * was none, and the end of the year 9999. */
enum { DAYS_FROM_1900 = 25569, DAYS_FROM_1904 = 24107, FALSE_LEAP_DAY = 60, LAST_DAY = 2958465 };

/* A file does not spell out these formats of dates and times. From 27 to 36 and from 50 on they
 * are those of East Asia and Thailand. */
static const struct {
    int first, last;
} BUILT_IN_DATES[] = {{14, 22}, {27, 36}, {45, 47}, {50, 58}, {71, 81}};

typedef struct {
    Context *ctx;
    DateStyles *styles;
    Shown shown[FORMAT_COUNT]; /* by number format */
    bool in_formats, in_cell_styles;
} StyleReader;

/* Passes a quoted text, a part in brackets, an escaped character, or else one character. */
static const char *skip_token(const char *at) {
    if (*at == '"' || *at == '[') {
        const char *end = strchrnul(at + 1, *at == '[' ? ']' : '"');
        return *end ? end + 1 : end;
    }
    if (strncasecmp(at, "s.0", 3) == 0) /* the decimals of a second */
        return at + 2 + strspn(at + 2, "0");
    return strchr("\\_*", *at) && at[1] ? at + 2 : at + 1;
}

/* A date has a letter for one of its parts, and no place for a number's digits. */
static Shown code_shows(const char *code) {
    bool has_part = false, has_digits = false;
    for (const char *at = code; *at && *at != ';'; at = skip_token(at)) {
        if (*at == '%')
            return SHOWS_PERCENT;
        has_digits |= strchr("0#?", *at) != NULL;
        has_part |= strchr("yYmMdDhHsS", *at) != NULL;
    }
    return has_part && !has_digits ? SHOWS_DATE : SHOWS_NUMBER;
}

static Status open_element(void *reader, const char *name, const char **attributes) {
    StyleReader *r = reader;
    DateStyles *s = r->styles;
    int64_t format = 0;
    bool is_known = parse_integer(xml_attribute(attributes, "numFmtId"), &format) && format >= 0 &&
                    format < FORMAT_COUNT;
    r->in_formats |= strcmp(name, "numFmts") == 0;
    r->in_cell_styles |= strcmp(name, "cellXfs") == 0;
    if (r->in_formats && is_known)
        r->shown[format] = code_shows(xml_attribute(attributes, "formatCode"));
    if (!r->in_cell_styles || strcmp(name, "xf") != 0)
        return SPC_OK;
    if (!RESERVE(s->shown, s->capacity, s->count + 1))
        return OUT_OF_MEMORY(r->ctx);
    s->shown[s->count++] = is_known ? r->shown[format] : SHOWS_NUMBER;
    return SPC_OK;
}

static Status close_element(void *reader, const char *name, const char *text) {
    (void)text;
    StyleReader *r = reader;
    r->in_formats &= strcmp(name, "numFmts") != 0;
    r->in_cell_styles &= strcmp(name, "cellXfs") != 0;
    return SPC_OK;
}

Status date_styles_read(Context *ctx, const Input *part, DateStyles *styles) {
    StyleReader r = {
        ctx, styles, {[WHOLE_PERCENT] = SHOWS_PERCENT, [FINE_PERCENT] = SHOWS_PERCENT}};
    for (size_t i = 0; i < COUNT_OF(BUILT_IN_DATES); i++)
        for (int format = BUILT_IN_DATES[i].first; format <= BUILT_IN_DATES[i].last; format++)
            r.shown[format] = SHOWS_DATE;
    return xml_walk(ctx, part, (XmlVisitor){open_element, close_element, &r});
}

static time_t days_since_1970(const DateStyles *styles, time_t day) {
    if (styles->from_1904)
        return day - DAYS_FROM_1904;
    return day - DAYS_FROM_1900 + (day < FALSE_LEAP_DAY ? 1 : 0);
}

bool date_format(const DateStyles *styles, int64_t style, double days, char date[DATE_SIZE]) {
    if (style_shows(styles, style) != SHOWS_DATE || days < 0 || days > LAST_DAY)
        return false;
    int64_t milliseconds = llround((days - floor(days)) * SECONDS_A_DAY * 1000);
    time_t seconds = days_since_1970(styles, (time_t)days) * SECONDS_A_DAY + milliseconds / 1000;
    struct tm parts;
    if (!gmtime_r(&seconds, &parts))
        return false;
    size_t length = strftime(date, DATE_SIZE, days < 1 ? "%H:%M:%S" : "%Y-%m-%d %H:%M:%S", &parts);
    if (days >= 1 && milliseconds % (SECONDS_A_DAY * 1000) == 0)
        date[strcspn(date, " ")] = '\0';
    else if (milliseconds % 1000 != 0)
        snprintf(date + length, DATE_SIZE - length, ".%03d", (int)(milliseconds % 1000));
    return length > 0;
}

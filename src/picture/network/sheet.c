#include "picture/network/sheet.h"

#include <string.h>

#include "core/text.h"
#include "picture/cautions.h"
#include "picture/markup.h"
#include "picture/network/drawing.h"
#include "picture/network/legend.h"
#include "result/phrases.h"

enum {
    PAD = 16,
    TITLE_HEIGHT = 72,
    LINE_HEIGHT = 17,
    LETTER_WIDTH = 6,
    LEAST_WIDTH = 860,
    FAR_SIDE = 1600,
    MOST_NAMED = 5
};

static void write_headline(FILE *file, const Record *attack) {
    Bounds size = record_bounds(attack);
    char phrase[PHRASE_SIZE];
    markup_short_text(file, get_text(attack, "name"), 2 * LONGEST_NAME);
    if (has(attack, "sensor")) {
        fputs(", through ", file);
        markup_short_text(file, get_text(attack, "sensor"), LONGEST_NAME);
    }
    if (bounds_certainty(size) == IMPOSSIBLE)
        fputs(": no attack exists", file);
    else
        fprintf(file, ": %s %s", has(attack, "sensor") ? "smallest attack" : "cospark",
                bounds_phrase(size, phrase));
}

static void write_basis(FILE *file, const NetworkSheet *sheet) {
    const Record *attack = sheet->attack;
    fprintf(file, "In the %s, %s", model_phrase(attack, (char[PHRASE_SIZE]){0}),
            bounds_certainty(record_bounds(attack)) == BOUNDED ? "not proved"
            : has(attack, "upper_bound_only")                  ? "an upper bound"
                                                               : "proved");
    fprintf(file, ". A meter's index is the fewest %s that can falsify it unseen.",
            counted_noun(attack, 2));
    legend_write_left_out(file, sheet->diagram);
}

static void write_attacked(FILE *file, const NetworkSheet *sheet) {
    const List *rows = get_list(sheet->attack, "rows");
    long long shifted = get_list(sheet->attack, "columns")->count;
    if (shifted == 0)
        return;
    if (rows->count == 0) {
        fprintf(file, "%lld state%s can shift with no sensor changing.", shifted, plural(shifted));
        return;
    }
    for (int64_t i = 0; i < MIN(rows->count, MOST_NAMED); i++) {
        Item item;
        int32_t row = (int32_t)list_get(rows, i, &item).integer - 1;
        fputs(i == 0 ? "Attacked: " : ", ", file);
        markup_short_text(file, sensor_name(sheet->diagram->marks->pattern, row, &item.label),
                          LONGEST_NAME);
    }
    if (rows->count > MOST_NAMED)
        fprintf(file, " and %lld more", (long long)rows->count - MOST_NAMED);
    fprintf(file, ", which shifts %lld state%s.", shifted, plural(shifted));
}

static void write_taken(FILE *file, const Record *attack) {
    const List *devices = get_list(attack, "devices");
    for (int64_t i = 0; i < MIN(devices->count, MOST_NAMED); i++) {
        fputs(i == 0 ? "Taken: " : ", ", file);
        markup_short_text(file, list_get(devices, i, &(Item){0}).text, LONGEST_NAME);
    }
    if (devices->count > 0)
        fputs(devices->count > MOST_NAMED ? " and more. " : ". ", file);
}

static void write_plan(FILE *file, const Record *plan) {
    long long count = get_integer(plan, "count"), target = get_integer(plan, "target");
    if (!has(plan, "count"))
        fprintf(file, "No plan reaches the target of %lld.", target);
    else if (!has(plan, "upper"))
        fputs("The search stopped before it had a plan.", file);
    else
        fprintf(
            file,
            "The plan %s the target of %lld: %s %lld %s%s, at a cost of %g (%s). The indices are "
            "those before it.",
            get(plan, "reaches_target").flag ? "for" : "towards", target, get_text(plan, "action"),
            count, has(plan, "unit") ? get_text(plan, "unit") : "meter", plural(count),
            get(plan, "cost").real, is_unproved(plan) ? "not proved the best" : "proved the best");
}

static void write_titles(FILE *file, const NetworkSheet *sheet) {
    fprintf(file, "<text x='%d' y='27' font-size='17' font-weight='bold' fill='#1b2733'>", PAD);
    write_headline(file, sheet->attack);
    fprintf(file, "</text>\n<text x='%d' y='46' fill='#55616d'>", PAD);
    write_basis(file, sheet);
    fprintf(file, "</text>\n<text x='%d' y='63' fill='#55616d'>", PAD);
    write_taken(file, sheet->attack);
    write_attacked(file, sheet);
    if (sheet->plan) {
        fprintf(file, "</text>\n<text x='%d' y='%d' fill='#0a7d3b'>", PAD, 63 + LINE_HEIGHT);
        write_plan(file, sheet->plan);
    }
    fputs("</text>\n", file);
}

/* The bytes of a text that fit in so many cells, up to a space if there is one. */
static size_t line_length(const char *text, int cells) {
    const char *at = text, *after_space = NULL;
    for (Glyph glyph; *at && cells > 0; cells -= glyph.width) {
        at = text_next_glyph(at, &glyph);
        if (at[-1] == ' ')
            after_space = at;
    }
    return (size_t)((*at && after_space ? after_space : at) - text);
}

/* Returns where its lines end. */
static int write_caution(FILE *file, const char *text, int top, int width) {
    const char *lead = "Check the input: ";
    for (; *text; top += LINE_HEIGHT, lead = "") {
        char line[CAUTION_SIZE];
        size_t length = line_length(text, (width - 2 * PAD) / LETTER_WIDTH - (int)strlen(lead));
        snprintf(line, sizeof line, "%.*s", (int)length, text);
        text += length;
        if (!file)
            continue;
        fprintf(file, "<text x='%d' y='%d' fill='#c21f30'>%s", PAD, top + 8, lead);
        markup_text(file, line);
        fputs("</text>\n", file);
    }
    return top;
}

/* Returns where the titles end. With no file, it only measures. */
static int write_cautions(FILE *file, const NetworkSheet *sheet, int width) {
    char text[CAUTION_SIZE];
    int bottom = TITLE_HEIGHT + (sheet->plan ? LINE_HEIGHT : 0);
    for (const char *at = recipe_of(sheet->diagram->marks->pattern); next_caution(&at, text);)
        bottom = write_caution(file, text, bottom, width);
    return bottom;
}

Status network_sheet_write(Context *ctx, FILE *file, const void *content) {
    const NetworkSheet *sheet = content;
    const Diagram *d = sheet->diagram;
    Point size = d->layout.size;
    double scale = diagram_is_far(d) ? FAR_SIDE / fmax(size.x, size.y) : 1;
    int width = MAX((int)(scale * size.x), LEAST_WIDTH);
    int legend_top = write_cautions(NULL, sheet, width);
    int top = legend_top + legend_draw(NULL, d, width - PAD);
    int height = top + (int)(scale * size.y);
    fprintf(file,
            "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' viewBox='0 0 %d %d' "
            "font-family='DejaVu Sans, Verdana, sans-serif' font-size='11'>\n"
            "<style>%s%s</style>\n<rect width='%d' height='%d' fill='#fff'/>\n",
            width, height, width, height, INDEX_COLORS_CSS, NETWORK_CSS, width, height);
    write_titles(file, sheet);
    write_cautions(file, sheet, width);
    fprintf(file, "<g transform='translate(%d %d)'>\n", PAD / 2, legend_top);
    legend_draw(file, d, width - PAD);
    fprintf(file, "</g>\n<g transform='translate(%.0f %d) scale(%g)'>\n",
            (width - scale * size.x) / 2, top, scale);
    diagram_draw(file, d);
    fputs("</g>\n</svg>\n", file);
    return context_poll(ctx);
}

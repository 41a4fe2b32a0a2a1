#include "picture/svg.h"

#include "picture/markup.h"
#include "picture/matrix_sheet.h"

enum { TITLE_HEIGHT = 58, LEGEND_WIDTH = 190 };

/* The words beside a column of signs, the first of which is at (x, y). */
static void write_meanings(FILE *file, int x, int y, const char *const *words) {
    for (int i = 0; words[i]; i++)
        fprintf(file, "<text x='%d' y='%d'>%s</text>\n", x + 14, y + i * PITCH + 4, words[i]);
}

static void write_detail_legend(const Sheet *s, int x, int y) {
    write_box(s->file, x - 7, y + 2 * PITCH - 6, 14, 12, BLUE, 0.16);
    write_entry(s->file, ENTRY, BLUE, x, y + 3 * PITCH);
    write_entry(s->file, MATCHED, BLUE, x, y + 4 * PITCH);
    const char *star = pattern_has(s->picture->pattern, FACT_PROTECTED) ? "* protected" : NULL;
    write_meanings(s->file, x, y,
                   (const char *[]){"attacked sensor", "shifted state", "spared rows, X_f", "entry",
                                    s->picture->order == IN_BLOCKS ? "matching of all rows"
                                                                   : "matching of X_f",
                                    star, NULL});
}

static void write_binned_legend(const Sheet *s, int x, int y) {
    write_box(s->file, x - 7, y + 2 * PITCH - 6, 14, 12, BLUE, 0.55);
    write_box(s->file, x - 3, y + 3 * PITCH - 3, 6, 6, "#000", 1);
    write_meanings(s->file, x, y,
                   (const char *[]){"attacked sensors", "shifted states", "entries",
                                    "entries of the attack", NULL});
    fprintf(s->file, "<text x='%d' y='%d' fill='#555'>a cell is %d x %d</text>\n", x - 7,
            y + 5 * PITCH, bin_size(&s->bins, ROWS), bin_size(&s->bins, COLUMNS));
}

static void write_legend(const Sheet *s) {
    int x = s->left + s->size[COLUMNS] + 28, y = s->top + PITCH / 2;
    write_arrow(s->file, ROWS, x, y);
    write_arrow(s->file, COLUMNS, x, y + PITCH);
    if (sheet_is_binned(s))
        write_binned_legend(s, x, y);
    else
        write_detail_legend(s, x, y);
}

static void write_titles(const Sheet *s) {
    const Picture *picture = s->picture;
    const Finding *focus = picture->found[FIND_FOCUS];
    char verdict[CAPTION_SIZE];
    fprintf(s->file, "<text x='%d' y='26' font-size='16' font-weight='bold'>", PAD);
    markup_short_text(s->file, picture->name, LONGEST_LABEL);
    if (focus) {
        LabelBuffer buffer;
        fputs(", through ", s->file);
        markup_short_text(s->file, picture_label(picture, ROWS, focus->target.position, &buffer),
                          LONGEST_LABEL);
    }
    fprintf(s->file, ": %s</text>\n",
            picture_verdict(picture, focus ? FIND_FOCUS : FIND_COSPARK, NULL, verdict));
    char rank[PHRASE_SIZE] = "dynamic";
    if (!picture->pattern->dynamics)
        snprintf(rank, sizeof rank, "sprank %d", picture->found[FIND_SUMMARY]->matching.size);
    fprintf(s->file,
            "<text x='%d' y='45' fill='#555'>%d sensors x %d states, %s model, %s, %s</text>\n",
            PAD, picture->pattern->m, picture->pattern->n, model_name(picture->question.model),
            rank, order_name(picture->order));
}

Status svg_write(Context *ctx, FILE *file, const void *content) {
    const Picture *picture = content;
    AUTO(sheet_free) Sheet s = {file, picture};
    TRY(sheet_prepare(ctx, &s, TITLE_HEIGHT));
    int width =
        MAX(s.left + s.size[COLUMNS] + LEGEND_WIDTH, picture->found[FIND_FOCUS] ? 640 : 500);
    int height = s.top + MAX(s.size[ROWS], 6 * PITCH) + PAD;
    fprintf(file,
            "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' viewBox='0 0 %d %d' "
            "font-family='DejaVu Sans, Helvetica, sans-serif' font-size='11'>\n",
            width, height, width, height);
    write_box(file, 0, 0, width, height, "#fff", 1);
    write_titles(&s);
    write_matrix(&s);
    write_legend(&s);
    fputs("</svg>\n", file);
    return SPC_OK;
}

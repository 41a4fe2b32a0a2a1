/* The header, the legend, the status line and the list of keys. */
#include <stdio.h>

#include "view/symbols.h"
#include "view/viewer.h"

enum { NAME_CELLS = 24, KEYS_WIDTH = 18 };

static const char *verdict_of(Viewer *v, FindingKind kind, char text[CAPTION_SIZE]) {
    Job *job = v->jobs[kind] ? v->jobs[kind] : v->jobs[FIND_SUMMARY];
    Progress progress = job ? job_progress(job) : (Progress){0};
    return picture_verdict(v->picture, kind, job ? &progress : NULL, text);
}

static void paint_header(Viewer *v) {
    const Picture *picture = v->picture;
    const Screen *screen = &v->screen;
    const Finding *summary = picture->found[FIND_SUMMARY];
    char verdict[CAPTION_SIZE], facts[128];
    verdict_of(v, FIND_COSPARK, verdict);
    int length = snprintf(facts, sizeof facts, "  %d x %d  %s  sprank ",
                          summary ? summary->pattern->m : picture->pattern->m, picture->pattern->n,
                          model_name(picture->question.model));
    snprintf(facts + length, sizeof facts - (size_t)length, summary ? "%d  " : "?  ",
             summary ? summary->matching.size : 0);
    screen_printf(screen, 0, 0, REVERSE, "%*s", MIN(screen->width, MESSAGE_SIZE - 1), "");
    /* In a narrow window the answer matters most. */
    int spare = screen->width - text_width(facts) - text_width(verdict) - 1, x = 1;
    if (spare < 3)
        snprintf(facts, sizeof facts, "%s ", model_name(picture->question.model));
    else
        x = paint_label(screen, 0, x, MIN(spare, NAME_CELLS), REVERSE | BOLD, picture->name);
    x = screen_put(screen, 0, x, REVERSE, facts);
    x = screen_put(screen, 0, x, REVERSE | BOLD, verdict);
    size_t changes = what_if_net_count(&picture->changes);
    if (changes > 0)
        screen_printf(screen, 0, x + 2, REVERSE, "%zu change%s", changes, plural((int64_t)changes));
}

typedef struct {
    Symbol symbol;
    int ink;
    const char *meaning;
} LegendItem;

/* The last signs are those of the user's own changes, so the items move closer to keep them. */
static int legend_gap(const LegendItem *items, size_t count, int width) {
    int needed = -2;
    for (size_t i = 0; i < count; i++)
        needed += items[i].meaning ? text_width(items[i].meaning) + 4 : 0;
    return needed > width ? 1 : 2;
}

static void paint_legend(const Viewer *v, int y) {
    bool walking = v->walk.active, detail = !v->overview, changed = v->picture->changes.count > 0;
    const char *spared = walking ? "X_W" : v->picture->found[FIND_FOCUS] ? "spared" : "optimal X_f";
    const LegendItem items[] = {
        {SYMBOL_ATTACKED, INK_ATTACK | BOLD, walking ? "rejected" : "attacked"},
        {SYMBOL_SPARED, INK_SPARED, detail ? spared : NULL},
        {SYMBOL_JOINED, INK_SPARED | BOLD, walking && detail ? "joined B" : NULL},
        {SYMBOL_SHIFTED, INK_SHIFT | BOLD, walking ? "v" : "shifted"},
        {SYMBOL_ATTACK_BIN, INK_ATTACK | BOLD | REVERSE, detail ? NULL : "entries of the attack"},
        {SYMBOL_ENTRY, INK_PLAIN, detail ? "entry" : NULL},
        {SYMBOL_MATCHED, INK_PLAIN, detail ? "matched" : NULL},
        {SYMBOL_PROTECTED, INK_PLAIN,
         detail && v->picture->pattern->is_protected ? "protected" : NULL},
        {SYMBOL_ADDED, BOLD, detail && changed ? "added" : NULL},
        {SYMBOL_OFF, BOLD, detail && changed ? "off" : NULL}};
    int x = 0, gap = legend_gap(items, COUNT_OF(items), v->screen.width);
    for (size_t i = 0; i < COUNT_OF(items); i++)
        if (items[i].meaning) {
            x = screen_put(&v->screen, y, x, items[i].ink, symbol(&v->screen, items[i].symbol));
            x = screen_printf(&v->screen, y, x, INK_PLAIN, " %s%*s", items[i].meaning, gap, "");
        }
    if (!detail)
        screen_printf(&v->screen, y, x, INK_PLAIN, "a dot is %d x %d", bin_size(&v->bins, ROWS),
                      bin_size(&v->bins, COLUMNS));
}

static int paint_line_status(const Viewer *v, int y, int x, Axis axis) {
    const Picture *picture = v->picture;
    int32_t line = v->cursor[axis];
    const Bounds *index = picture_shown_index(picture, axis, line);
    LabelBuffer buffer;
    char phrase[PHRASE_SIZE];
    x = screen_printf(&v->screen, y, x, INK_PLAIN, "%s %d ", axis_noun(axis), line + 1);
    x = paint_label(&v->screen, y, x, NAME_CELLS, BOLD,
                    picture_label(picture, axis, line, &buffer));
    if (picture->marks[axis][line] == SWITCHED_OFF)
        return screen_put(&v->screen, y, x, INK_PLAIN, ": off");
    if (index && bounds_certainty(*index) == IMPOSSIBLE)
        return screen_put(&v->screen, y, x, INK_PLAIN, ": no attack");
    return screen_printf(&v->screen, y, x, INK_PLAIN, ": index %s",
                         index ? bounds_phrase(*index, phrase) : "...");
}

static void paint_status(const Viewer *v, int y) {
    const Pattern *p = v->picture->pattern;
    char caption[CAPTION_SIZE];
    if (v->walk.active) {
        screen_put(&v->screen, y, 0, BOLD, walk_caption(v, caption));
        return;
    }
    int x = paint_line_status(v, y, paint_line_status(v, y, 0, ROWS) + 3, COLUMNS);
    int32_t entry = pattern_find(p, v->cursor[ROWS], v->cursor[COLUMNS]);
    if (entry != NONE && p->value && !p->imaginary)
        screen_printf(&v->screen, y, x + 3, INK_PLAIN, "= %.4g", p->value[entry]);
}

static void paint_focus(Viewer *v, int y) {
    const Finding *focus = v->picture->found[FIND_FOCUS];
    Target target = (focus ? focus : (const Finding *)v->jobs[FIND_FOCUS]->data)->target;
    Axis axis = target.kind == THROUGH_SENSOR ? ROWS : COLUMNS;
    LabelBuffer buffer;
    char verdict[CAPTION_SIZE];
    int x = screen_printf(&v->screen, y, 0, INK_ATTACK | BOLD, "%s %s: %s",
                          axis == ROWS ? "Through" : "On",
                          picture_label(v->picture, axis, target.position, &buffer),
                          verdict_of(v, FIND_FOCUS, verdict));
    screen_put(&v->screen, y, x + 2, INK_FAINT, "Esc goes back");
}

/* A question, a message or the chosen attack. False when there is none. */
static bool paint_dialogue(Viewer *v, int y) {
    if (v->mode == SEARCHING)
        screen_put(&v->screen, y, screen_printf(&v->screen, y, 0, INK_PLAIN, "/%s", v->query),
                   REVERSE, " ");
    else if (v->mode == ASKING_TO_KEEP)
        screen_put(&v->screen, y, 0, REVERSE | BOLD,
                   " Keep the changes?  y keep  n discard  Esc stay ");
    else if (*v->message)
        screen_put(&v->screen, y, 0, BOLD, v->message);
    else if (!v->walk.active && (v->picture->found[FIND_FOCUS] || v->jobs[FIND_FOCUS]))
        paint_focus(v, y);
    else
        return false;
    return true;
}

static void paint_hints(const Viewer *v, int y) {
    if (v->walk.active)
        screen_put(&v->screen, y, 0, INK_FAINT,
                   ". step  , back  > next column  < previous column  e stop  ? keys");
    else
        screen_printf(&v->screen, y, 0, INK_FAINT,
                      "? keys  q leave  a to attack  Space off/on  z zoom  o order: %s%s",
                      order_name(v->picture->order),
                      picture_can_arrange(v->picture) ? "" : " (soon)");
}

void paint_frame(Viewer *v) {
    int last = v->screen.height - 1, lines = v->screen.height - v->layout.footer;
    paint_header(v);
    if (lines >= 2)
        paint_legend(v, v->layout.footer);
    if (lines == 3)
        paint_status(v, last - 1);
    if (!paint_dialogue(v, last) && lines > 0)
        (lines == 3 ? paint_hints : paint_status)(v, last);
}

void paint_keys(const Viewer *v) {
    const char *keys, *help;
    screen_put(&v->screen, 0, 0, BOLD, "Keys (any key goes back)");
    for (int y = 2; keys_describe(v->first_key + (size_t)y - 2, &keys, &help); y++) {
        screen_put(&v->screen, y, 1, BOLD, keys);
        screen_put(&v->screen, y, KEYS_WIDTH, INK_PLAIN, help);
    }
}

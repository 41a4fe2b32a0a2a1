#include "view/paint/frame.h"

#include <stdio.h>
#include <string.h>

#include "analysis/network.h"
#include "picture/reason.h"
#include "view/paint/label.h"
#include "view/paint/overview.h"
#include "view/state/trace.h"
#include "view/terminal/symbols.h"

enum { NAME_CELLS = 24 };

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
    if (picture->pattern->dynamics) /* where the sprank of C says nothing */
        snprintf(facts + length - strlen("sprank "), sizeof "dynamic  ", "dynamic  ");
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

static void paint_scale(const Viewer *v, int y, int x) {
    const Screen *screen = &v->screen;
    Shading shading = overview_shading(&v->bins);
    if (!shading.is_used) {
        screen_printf(screen, y, x, INK_PLAIN, "a dot is %d x %d", bin_size(&v->bins, ROWS),
                      bin_size(&v->bins, COLUMNS));
        return;
    }
    x = screen_printf(screen, y, x, INK_PLAIN, "density %.2g ", shading.least);
    for (int shade = 0; shade < SHADES; shade++)
        x = screen_put(screen, y, x, INK_SPARED, symbol(screen, (Symbol)(SYMBOL_LIGHTEST + shade)));
    screen_printf(screen, y, x, INK_PLAIN, " %.2g", shading.most);
}

static void paint_legend(const Viewer *v, int y) {
    bool walking = v->walk.active, detail = !v->overview, changed = v->picture->changes.count > 0;
    const char *spared = walking ? "X_W" : v->picture->found[FIND_FOCUS] ? "spared" : "optimal X_f";
    const LegendItem items[] = {
        {SYMBOL_ATTACKED, INK_ATTACK | BOLD, walking ? "rejected" : "attacked"},
        {SYMBOL_SPARED, INK_SPARED, detail ? spared : NULL},
        {SYMBOL_JOINED, INK_SPARED | BOLD, walking && detail ? "joined B" : NULL},
        {SYMBOL_SHIFTED, INK_SHIFT | BOLD, walking ? "traced column" : "shifted"},
        {SYMBOL_ATTACK_BIN, INK_ATTACK | BOLD | REVERSE, detail ? NULL : "entries of the attack"},
        {SYMBOL_ENTRY, INK_PLAIN, detail ? "entry" : NULL},
        {SYMBOL_MATCHED, INK_PLAIN, detail ? "matched" : NULL},
        {SYMBOL_PROTECTED, INK_PLAIN,
         detail && pattern_has(v->picture->pattern, FACT_PROTECTED) ? "protected" : NULL},
        {SYMBOL_ADDED, BOLD, detail && changed ? "added" : NULL},
        {SYMBOL_OFF, BOLD, detail && changed ? "off" : NULL}};
    int x = 0, gap = legend_gap(items, COUNT_OF(items), v->screen.width);
    for (size_t i = 0; i < COUNT_OF(items); i++)
        if (items[i].meaning) {
            x = screen_put(&v->screen, y, x, items[i].ink, symbol(&v->screen, items[i].symbol));
            x = screen_printf(&v->screen, y, x, INK_PLAIN, " %s%*s", items[i].meaning, gap, "");
        }
    if (!detail)
        paint_scale(v, y, x);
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
    if (v->walk.active && v->layout.reason_height == 0) {
        screen_put(&v->screen, y, 0, BOLD, trace_caption(v, caption));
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

/* Where room is short, the question gives way to the answer. */
static void paint_typing(const Viewer *v, int y, const char *question, const char *typed) {
    int room = MAX(v->screen.width - text_width(typed) - 1, 1);
    int x = paint_label(&v->screen, y, 0, room, INK_PLAIN, question);
    screen_put(&v->screen, y, screen_put(&v->screen, y, x, BOLD, typed), REVERSE, " ");
}

/* A question, a message or the chosen attack. False when there is none. */
static bool paint_dialogue(Viewer *v, int y) {
    if (v->mode == SEARCHING)
        paint_typing(v, y, "/", v->query);
    else if (v->mode == ADDING)
        paint_typing(v, y,
                     pattern_is_grid(v->picture->pattern)
                         ? "Add the meter (Esc cancels): "
                         : "Add a sensor on these states (commas between; Esc cancels): ",
                     v->sensor);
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
                      "? keys  q leave  %sSpace off/on  i add  b best  o order: %s%s",
                      v->picture->pattern->dynamics ? "" : "e explain  ",
                      order_name(v->picture->order),
                      picture_can_arrange(v->picture) ? "" : " (soon)");
}

void paint_frame(Viewer *v) {
    const ScreenLayout *l = &v->layout;
    int last = v->screen.height - 1, lines = v->screen.height - l->footer - l->reason_height;
    char caption[CAPTION_SIZE];
    paint_header(v);
    if (l->reason_height > 0)
        paint_wrapped(&v->screen, l->footer + 1, l->reason_height, BOLD,
                      v->walk.active ? trace_caption(v, caption)
                                     : picture_reason(v->picture,
                                                      l->reason_height * v->screen.width, caption));
    if (lines >= 2)
        paint_legend(v, v->layout.footer);
    if (lines == 3)
        paint_status(v, last - 1);
    if (!paint_dialogue(v, last) && lines > 0)
        (lines == 3 ? paint_hints : paint_status)(v, last);
}

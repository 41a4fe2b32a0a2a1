#include "picture/picture.h"

#include <stdio.h>
#include <string.h>

enum { LABEL_SAMPLE = 100000 };

static int shared_column_prefix(const Pattern *p) {
    static const char prefix[] = "bus:";
    for (int32_t column = 0; column < p->n; column++) {
        LabelBuffer buffer;
        const char *label = labels_get(p->labels[COLUMNS], column, &buffer);
        if (strncmp(label, prefix, strlen(prefix)) != 0 || label[strlen(prefix)] == '\0')
            return 0;
    }
    return (int)strlen(prefix);
}

Status picture_init(Context *ctx, Picture *picture, Pattern *pattern, const char *name,
                    const Question *question) {
    *picture = (Picture){.original = pattern_retain(pattern),
                         .name = name,
                         .question = *question,
                         .column_prefix = shared_column_prefix(pattern)};
    return picture_follow_rows(ctx, picture);
}

Status picture_follow_rows(Context *ctx, Picture *picture) {
    Pattern *grown = what_if_grown(&picture->changes), *pattern = grown ? grown : picture->original;
    if (pattern == picture->pattern)
        return SPC_OK;
    AUTO(arena_free) Arena memory = {0};
    Picture resized = *picture;
    for (Axis axis = ROWS; axis <= COLUMNS; axis++) {
        int32_t count = pattern_count(pattern, axis);
        resized.marks[axis] = ARENA_ZEROED(&memory, uint8_t, count);
        resized.line_at[axis] = ARENA_ARRAY(&memory, int32_t, count);
        resized.place_of[axis] = ARENA_ARRAY(&memory, int32_t, count);
        for (int32_t line = 0; !memory.failed && line < count; line++)
            resized.line_at[axis][line] = resized.place_of[axis][line] = line;
    }
    if (memory.failed)
        return OUT_OF_MEMORY(ctx);
    resized.memory = memory;
    memory = picture->memory;
    pattern_drop(&resized.pattern);
    resized.pattern = pattern_retain(pattern);
    *picture = resized;
    return SPC_OK;
}

void picture_free(Picture *picture) {
    for (int kind = 0; kind < FINDING_KINDS; kind++)
        finding_free(picture->found[kind]);
    what_if_free(&picture->changes);
    pattern_drop(&picture->pattern);
    pattern_drop(&picture->original);
    arena_free(&picture->memory);
}

Finding *picture_request(const Picture *picture, FindingKind kind, Target target) {
    Pattern *pattern =
        kind == FIND_SUMMARY ? picture->pattern : picture->found[FIND_SUMMARY]->pattern;
    return finding_new(kind, pattern, &picture->changes, &picture->question, target);
}

void picture_keep(Picture *picture, FindingKind kind, Finding *finding) {
    finding_free(picture->found[kind]);
    picture->found[kind] = finding;
}

const Attack *picture_attack(const Picture *picture) {
    const Finding *finding = picture->found[picture->found[FIND_FOCUS] ? FIND_FOCUS : FIND_COSPARK];
    return finding ? &finding->attack : NULL;
}

void picture_mark_rows(Picture *picture, Mark mark) {
    memset(picture->marks[ROWS], (int)mark, (size_t)picture->pattern->m);
    memset(picture->marks[COLUMNS], UNMARKED, (size_t)picture->pattern->n);
    for (size_t i = 0; i < picture->changes.count; i++)
        if (picture->changes.at[i].column == WHOLE_ROW && what_if_counts(&picture->changes, i))
            picture->marks[ROWS][picture->changes.at[i].row] = SWITCHED_OFF;
    picture->revision++;
}

void picture_mark_attack(Picture *picture) {
    const Attack *attack = picture_attack(picture);
    picture_mark_rows(picture, attack && attack->columns.count > 0 ? SPARED : UNMARKED);
    for (int32_t i = 0; attack && i < attack->rows.count; i++)
        picture->marks[ROWS][attack->rows.at[i]] = ATTACKED;
    for (int32_t i = 0; attack && i < attack->columns.count; i++)
        picture->marks[COLUMNS][attack->columns.at[i]] = ATTACKED;
}

bool *picture_spared_rows(const Picture *picture) {
    bool *rows = mem_alloc((size_t)picture->pattern->m, sizeof *rows);
    for (int32_t row = 0; rows && row < picture->pattern->m; row++)
        rows[row] = picture->marks[ROWS][row] == SPARED || picture->marks[ROWS][row] == JOINED;
    return rows;
}

/* The blocks rest on the matching of all rows. */
static const Finding *shown_matching(const Picture *picture) {
    bool is_whole = picture->order == IN_BLOCKS && !picture->found[FIND_STEP];
    return picture->found[is_whole ? FIND_SUMMARY : FIND_MATCHING];
}

Cell picture_cell(const Picture *picture, int32_t row, int32_t column) {
    bool present = pattern_find(picture->pattern, row, column) != NONE;
    const Finding *shown = shown_matching(picture);
    if (shown && shown->matching.row_of[column] == row)
        return MATCHED;
    if (what_if_is_toggled(&picture->changes, row, column))
        return present ? REMOVED_ENTRY : ADDED_ENTRY;
    return present ? ENTRY : NO_ENTRY;
}

const Bounds *picture_index(const Picture *picture, Axis axis, int32_t line) {
    const Finding *finding = picture->found[axis == ROWS ? FIND_ROW_INDICES : FIND_COLUMN_INDICES];
    return finding ? &finding->indices.at[line] : NULL;
}

const Bounds *picture_shown_index(const Picture *picture, Axis axis, int32_t line) {
    const Bounds *index = picture_index(picture, axis, line);
    const Finding *early = picture->found[FIND_SHOWN_INDICES];
    return !index && axis == ROWS && early && early->shown[line] ? &early->indices.at[line] : index;
}

const char *picture_label(const Picture *picture, Axis axis, int32_t line, LabelBuffer *buffer) {
    return labels_get(picture->pattern->labels[axis], line, buffer);
}

const char *picture_column_head(const Picture *picture, int32_t column, LabelBuffer *buffer) {
    return picture_label(picture, COLUMNS, column, buffer) + picture->column_prefix;
}

int picture_label_width(const Picture *picture, Axis axis) {
    int32_t count = pattern_count(picture->pattern, axis);
    int widest = 1;
    for (int32_t line = count - 1; line >= 0; line -= count / LABEL_SAMPLE + 1) {
        LabelBuffer buffer;
        int width = text_width(picture_label(picture, axis, line, &buffer));
        widest = MAX(widest, width);
    }
    return widest;
}

const char *order_name(Order order) {
    static const char *const names[] = {"as loaded", "attack first", "weakest first", "in blocks"};
    return names[order];
}

/* The buses if those are counted, and else the devices. */
static Counting picture_grouping(const Picture *picture) {
    return picture->question.by == BY_BUS ? BY_BUS : BY_DEVICE;
}

const char *picture_device(const Picture *picture, int32_t row, DeviceName *buffer) {
    Counting by = picture_grouping(picture);
    return is_in_device(picture->pattern, by, row) ? device_name(picture->pattern, by, row, buffer)
                                                   : NULL;
}

int picture_device_width(const Picture *picture) {
    int width = 0;
    bool has_any = counts_devices(picture->pattern, picture_grouping(picture));
    for (int32_t row = 0; has_any && row < picture->pattern->m; row++) {
        DeviceName buffer;
        const char *name = picture_device(picture, row, &buffer);
        width = MAX(width, name ? text_width(name) : 0);
    }
    return width;
}

static const char *finding_status(const Picture *picture, const Finding *finding) {
    if (bounds_certainty(finding->attack.size) == BOUNDED)
        return "not proved";
    if (finding->attack.fragility.cause != SOUND)
        return "fragile";
    return picture->question.model == GENERIC && picture->pattern->value ? "upper bound" : "proved";
}

const char *picture_verdict(const Picture *picture, FindingKind kind, const Progress *running,
                            char text[CAPTION_SIZE]) {
    const Finding *finding = picture->found[kind];
    char noun[PHRASE_SIZE];
    bool by_sensor = picture->question.by == BY_SENSOR;
    snprintf(noun, sizeof noun, "%s%s%s", kind == FIND_COSPARK ? "cospark" : "attack",
             by_sensor ? "" : " by ", by_sensor ? "" : counting_name(picture->question.by));
    char size[PHRASE_SIZE];
    if (finding) {
        Bounds bounds = finding->attack.size;
        snprintf(text, CAPTION_SIZE, "%s %s (%s)", noun, bounds_phrase(bounds, size),
                 finding_status(picture, finding));
    } else if (running && running->has_bounds) {
        Bounds bounds = {running->lower, running->upper};
        snprintf(text, CAPTION_SIZE, "%s %s (searching)", noun, bounds_phrase(bounds, size));
    } else {
        snprintf(text, CAPTION_SIZE, "%s %s", noun, running ? "(working)" : "unknown");
    }
    return text;
}

#include "picture/reason.h"

#include <stdio.h>
#include <string.h>

enum { LONGEST_NAME = 24, MOST_NAMED = 2, NAMES_SIZE = 160 };

/* A label that is too long for the sentence is given by its position. */
static int write_state(const Picture *picture, int32_t column, char *text, size_t size) {
    LabelBuffer buffer;
    const char *label = picture_label(picture, COLUMNS, column, &buffer);
    if (strlen(label) > LONGEST_NAME)
        return snprintf(text, size, "column %d", column + 1);
    return snprintf(text, size, "%s", label);
}

static const char *name_states(const Picture *picture, const Positions *columns,
                               char text[NAMES_SIZE]) {
    size_t used = (size_t)write_state(picture, columns->at[0], text, NAMES_SIZE);
    if (columns->count > MOST_NAMED) {
        snprintf(text + used, NAMES_SIZE - used, " and %d more", columns->count - 1);
    } else if (columns->count > 1) {
        used += (size_t)snprintf(text + used, NAMES_SIZE - used, " and ");
        write_state(picture, columns->at[1], text + used, NAMES_SIZE - used);
    }
    return text;
}

static const char *name_remedy(int32_t attacked, char text[PHRASE_SIZE]) {
    if (attacked <= 1)
        return attacked == 0 ? "no sensor need be corrupted" : "corrupt the other one";
    snprintf(text, PHRASE_SIZE, "corrupt the other %d", attacked);
    return text;
}

static void write_reason(const Picture *picture, const Attack *attack, int width,
                         char text[CAPTION_SIZE]) {
    char states[NAMES_SIZE], phrase[PHRASE_SIZE];
    int32_t rows = picture->found[FIND_SUMMARY]->pattern->m - attack->rows.count;
    int32_t sprank = picture->found[FIND_MATCHING]->matching.size, n = picture->pattern->n;
    bool is_generic = picture->question.model == GENERIC;
    const char *link = sprank == n ? "but with these values" : "and with these values";
    const char *remedy = name_remedy(attack->rows.count, phrase);
    name_states(picture, &attack->columns, states);
    if (picture->pattern->dynamics) {
        snprintf(text, CAPTION_SIZE, "%d row%s never see%s a motion of %s; %s", rows, plural(rows),
                 rows == 1 ? "s" : "", states, remedy);
        return;
    }
    snprintf(text, CAPTION_SIZE, "%s %d %s sprank %d of %d, %s %s cannot see %s move; %s",
             rows == 1 ? "This" : "These", rows, rows == 1 ? "row has" : "rows have", sprank, n,
             is_generic ? "so" : link, rows == 1 ? "it" : "they", states, remedy);
    if (text_width(text) <= width)
        return;
    if (is_generic)
        snprintf(text, CAPTION_SIZE, "%d row%s of sprank %d of %d cannot see %s move; %s", rows,
                 plural(rows), sprank, n, states, remedy);
    else
        snprintf(text, CAPTION_SIZE, "The values of %d row%s hide a move of %s; %s", rows,
                 plural(rows), states, remedy);
}

const char *picture_reason(const Picture *picture, int width, char text[CAPTION_SIZE]) {
    const Attack *attack = picture_attack(picture);
    const Finding *summary = picture->found[FIND_SUMMARY];
    *text = '\0';
    if (summary && picture->order == IN_BLOCKS)
        snprintf(text, CAPTION_SIZE,
                 "All rows have sprank %d of %d; their matching is on the diagonal",
                 summary->matching.size, picture->pattern->n);
    else if (summary && picture->found[FIND_MATCHING] && attack && attack->columns.count > 0)
        write_reason(picture, attack, width, text);
    return text;
}

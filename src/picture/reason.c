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

const char *picture_reason(const Picture *picture, char text[CAPTION_SIZE]) {
    const Attack *attack = picture_attack(picture);
    const Finding *spared = picture->found[FIND_MATCHING], *summary = picture->found[FIND_SUMMARY];
    int32_t n = picture->pattern->n;
    *text = '\0';
    if (summary && picture->order == IN_BLOCKS) {
        snprintf(text, CAPTION_SIZE,
                 "All rows have sprank %d of %d; their matching is on the diagonal.",
                 summary->matching.size, n);
    } else if (summary && spared && attack && attack->columns.count > 0) {
        int32_t rows = summary->pattern->m - attack->rows.count, sprank = spared->matching.size;
        snprintf(text, CAPTION_SIZE, "%s %d %s sprank %d of %d, %s %s cannot see %s move; %s.",
                 rows == 1 ? "This" : "These", rows, rows == 1 ? "row has" : "rows have", sprank, n,
                 picture->question.model == GENERIC ? "so"
                 : sprank == n                      ? "but with these values"
                                                    : "and with these values",
                 rows == 1 ? "it" : "they",
                 name_states(picture, &attack->columns, (char[NAMES_SIZE]){0}),
                 name_remedy(attack->rows.count, (char[PHRASE_SIZE]){0}));
    }
    return text;
}

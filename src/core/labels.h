/* The names of a pattern's rows or columns: unique, reference-counted, and fixed once shared.
 * Default labels (r1, c1, ...) are numbers, not text, so a million of them cost nothing. */
#pragma once

#include "core/context.h"

enum { LABEL_LIMIT = 1000 };

typedef struct Labels Labels;

/* Room for a default label, which has no stored text to point to. */
typedef struct {
    char text[16];
} LabelBuffer;

/* `count` default labels with the prefix 'r' or 'c'. Pass 0 to go on with labels_append. */
Status labels_new(Context *ctx, char prefix, int32_t count, Labels **out);

/* Adds a label to labels that nothing shares yet. NULL takes the next unused default label.
 * Fails on one that is empty, too long, not UTF-8 or already there. */
Status labels_append(Context *ctx, Labels *labels, const char *text);

/* An unshared copy, of the positions that `keep` marks (NULL keeps all). Default labels keep their
 * numbers and take `prefix`. */
Status labels_select(Context *ctx, const Labels *labels, const bool *keep, char prefix,
                     Labels **out);

Labels *labels_retain(Labels *labels);
void labels_drop(Labels **labels);

int32_t labels_count(const Labels *labels);
const char *labels_get(const Labels *labels, int32_t position, LabelBuffer *buffer);
/* The position of a label, or -1. */
int32_t labels_find(const Labels *labels, const char *text);
/* Whether they are just r1, r2, ... in order, which a file need not record. */
bool labels_are_plain(const Labels *labels);
size_t labels_bytes(const Labels *labels);

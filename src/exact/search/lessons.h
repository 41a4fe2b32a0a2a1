/* Circuits that searches have had to find, kept for the searches that follow. Near one another,
 * goals and branches need the same long circuits again and again. */
#pragma once

#include "core/positions.h"

enum { LESSONS_A_ROW = 128 };

/* The latest circuits that have a row. */
typedef struct {
    int32_t count; /* ever added; the oldest give way */
    int32_t circuits[LESSONS_A_ROW];
} RowLessons;

/* `text` has each circuit's length and then its rows, and `places` says where each starts. */
typedef struct {
    int32_t row_count;
    RowLessons **of_row; /* NULL until a row has one */
    Positions text, places;
} Lessons;

void lessons_free(Lessons *lessons);
void lessons_clear(Lessons *lessons);
/* These are false if memory was short. Lessons only save time, so the search can go on. */
bool lessons_add(Lessons *lessons, const int32_t *rows, int32_t count);
bool lessons_add_all(Lessons *lessons, const Positions *text);

static inline Positions lesson_rows(const Lessons *lessons, int32_t circuit) {
    int32_t *at = lessons->text.at + lessons->places.at[circuit];
    return (Positions){at + 1, *at};
}

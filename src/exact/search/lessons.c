#include "exact/search/lessons.h"

#include <string.h>

#include "core/memory.h"

enum { MOST_STORED = 8000000 };

void lessons_clear(Lessons *l) {
    for (int32_t circuit = 0; circuit < l->places.count; circuit++) {
        Positions rows = lesson_rows(l, circuit);
        for (int32_t k = 0; k < rows.count; k++)
            if (l->of_row[rows.at[k]])
                l->of_row[rows.at[k]]->count = 0;
    }
    l->text.count = l->places.count = 0;
}

void lessons_free(Lessons *l) {
    for (int32_t row = 0; l->of_row && row < l->row_count; row++)
        free(l->of_row[row]);
    free(l->of_row);
    positions_free(&l->text);
    positions_free(&l->places);
}

bool lessons_add(Lessons *l, const int32_t *rows, int32_t count) {
    if (l->text.count > MOST_STORED)
        lessons_clear(l);
    if (!l->of_row)
        l->of_row = mem_zeroed((size_t)l->row_count, sizeof *l->of_row);
    if (!l->of_row || !RESERVE(l->text.at, l->text.capacity, l->text.count + count + 1) ||
        !RESERVE(l->places.at, l->places.capacity, l->places.count + 1))
        return false;
    int32_t circuit = l->places.count++;
    l->places.at[circuit] = l->text.count;
    l->text.at[l->text.count] = count;
    memcpy(l->text.at + l->text.count + 1, rows, (size_t)count * sizeof *rows);
    l->text.count += count + 1;
    for (int32_t k = 0; k < count; k++) {
        RowLessons **own = &l->of_row[rows[k]];
        if (!*own)
            *own = mem_zeroed(1, sizeof **own);
        if (!*own)
            return false;
        (*own)->circuits[(*own)->count++ % LESSONS_A_ROW] = circuit;
    }
    return true;
}

bool lessons_add_all(Lessons *l, const Positions *text) {
    for (int32_t place = 0; place < text->count; place += text->at[place] + 1)
        if (!lessons_add(l, text->at + place + 1, text->at[place]))
            return false;
    return true;
}

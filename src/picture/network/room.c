#include "picture/network/room.h"

#include "core/memory.h"

enum { EMPTY, LINE, SOLID };
static const double FINEST_CELL = 2, MOST_CELLS = 3e7;

Status room_init(Context *ctx, Room *room, Point size) {
    room->cell_size = fmax(FINEST_CELL, sqrt(size.x * size.y / MOST_CELLS));
    room->columns = (int32_t)(size.x / room->cell_size) + 1;
    room->rows = (int32_t)(size.y / room->cell_size) + 1;
    room->cells = mem_zeroed((size_t)room->columns, (size_t)room->rows);
    return room->cells ? SPC_OK : OUT_OF_MEMORY(ctx);
}

void room_free(Room *room) {
    free(room->cells);
}

static int32_t cell_number(const Room *room, double coordinate) {
    return (int32_t)floor(coordinate / room->cell_size);
}

/* NULL outside the sheet. */
static uint8_t *cell_of(const Room *room, int32_t column, int32_t row) {
    if (column < 0 || column >= room->columns || row < 0 || row >= room->rows)
        return NULL;
    return &room->cells[(size_t)row * (size_t)room->columns + (size_t)column];
}

void room_add_route(Room *room, Route route) {
    for (int32_t i = 1; i < route.count; i++) {
        Point ahead = direction_to(route.at[i - 1], route.at[i]);
        int32_t steps = cell_number(room, distance_between(route.at[i - 1], route.at[i]));
        for (int32_t step = 0; step <= steps; step++) {
            Point p = moved(route.at[i - 1], ahead, step * room->cell_size);
            uint8_t *cell = cell_of(room, cell_number(room, p.x), cell_number(room, p.y));
            if (cell && *cell == EMPTY)
                *cell = LINE;
        }
    }
}

typedef struct {
    int32_t left, top, right, bottom;
} CellSpan;

static CellSpan span_of(const Room *room, Box box) {
    Point low = moved(box.centre, box.size, -0.5), high = moved(box.centre, box.size, 0.5);
    return (CellSpan){cell_number(room, low.x), cell_number(room, low.y), cell_number(room, high.x),
                      cell_number(room, high.y)};
}

void room_add_box(Room *room, Box box) {
    CellSpan span = span_of(room, box);
    for (int32_t row = span.top; row <= span.bottom; row++)
        for (int32_t column = span.left; column <= span.right; column++) {
            uint8_t *cell = cell_of(room, column, row);
            if (cell)
                *cell = SOLID;
        }
}

Crowding room_crowding(const Room *room, Box box) {
    CellSpan span = span_of(room, box);
    Crowding crowding = {0, 0};
    for (int32_t row = span.top; row <= span.bottom; row++)
        for (int32_t column = span.left; column <= span.right; column++) {
            const uint8_t *cell = cell_of(room, column, row);
            crowding.solids += !cell || *cell == SOLID;
            crowding.lines += cell && *cell == LINE;
        }
    return crowding;
}

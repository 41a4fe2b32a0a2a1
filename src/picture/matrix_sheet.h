/* The parts of a matrix in SVG, which its file and the report's figure share. */
#pragma once

#include <stdio.h>

#include "picture/bins.h"

enum { PITCH = 18, PAD = 16, LONGEST_LABEL = 40 };

/* From the Okabe-Ito palette, which colour-blind readers can tell apart. */
#define BLUE "#0072b2"
#define VERMILION "#d55e00"
#define PURPLE "#a8487f"

/* A slot is the place of one line or, in a large matrix, of one bin. */
typedef struct {
    FILE *file;
    const Picture *picture;
    Bins bins; /* unused when every line has its own place */
    int left, top, size[2], pitch[2];
} Sheet;

static inline bool sheet_is_binned(const Sheet *sheet) {
    return sheet->bins.cells != NULL;
}

/* Start from {file, picture}. The labels begin below `title_height`. */
Status sheet_prepare(Context *ctx, Sheet *sheet, int title_height);
void sheet_free(Sheet *sheet);
int slot_centre(const Sheet *sheet, Axis axis, int32_t slot);

/* The entries, labels and marks, in a frame. */
void write_matrix(const Sheet *sheet);
void write_attacked_band(const Sheet *sheet, Axis axis, int32_t slot);
void write_entry(FILE *file, Cell cell, const char *color, int x, int y);
/* The arrow that points at an attacked row or a shifted column. */
void write_arrow(FILE *file, Axis axis, int x, int y);
void write_box(FILE *file, int x, int y, int width, int height, const char *color, double opacity);

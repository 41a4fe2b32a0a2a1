/* Numbers in cells, as spreadsheets of any country write them. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum { TRIMMED_SIZE = 128 };

/* The cell without spaces of any kind around it, with a typographic minus made plain, cut to fit.
 */
const char *trim_cell(const char *cell, char trimmed[TRIMMED_SIZE]);

/* Whether the cell is a number under either decimal mark. */
bool cell_is_number(const char *cell);
bool cell_number_with(char decimal, const char *cell, double *value);
/* Also takes 12.0, as a spreadsheet may write 12. */
bool cell_whole_number(const char *cell, int64_t *value);

typedef enum {
    EMPTY_CELL,
    NUMBER_CELL,
    MARK_CELL,
    NO_MARK_CELL,
    BROKEN_CELL,
    TEXT_CELL,
    CELL_KINDS
} CellKind;
CellKind cell_kind(const char *cell);

/* NA, as R writes an empty cell, or N/A. */
bool cell_is_na(const char *cell);

/* What a spreadsheet shows where a formula failed, such as #N/A or #REF!. */
bool cell_is_error(const char *cell);
bool cell_is_infinite(const char *cell);
/* Whether it is how a row that adds up the others begins. */
bool cell_says_total(const char *cell);

/* For a column that asks a question, such as "measured". */
typedef enum { BLANK_ANSWER, ANSWER_YES, ANSWER_NO, UNCLEAR_ANSWER } CellAnswer;
CellAnswer cell_answer(const char *cell);
/* The same for a sensor's status, which may also be a word such as "failed", or M or U. */
CellAnswer cell_in_service(const char *cell);

/* The lines of a PSS/E file as fields. Commas or blanks separate them, a slash begins a comment,
 * and a field that is left out has a default. */
#pragma once

#include "io/network/draft.h"

enum { MOST_FIELDS = 32 }; /* no later one is used */

typedef struct {
    const char *text; /* without its quotes */
    size_t length;
    char quote; /* or 0 */
} RawField;

typedef struct {
    RawField fields[MOST_FIELDS];
    int count;
    bool has_open_quote;
    const char *comment; /* runs to the line's end, and may be empty */
    int64_t line;
} RawRecord;

/* `line` is the number of the line before `at`. */
typedef struct {
    const char *at;
    int64_t line;
} RawCursor;

/* A file that is being read. Errors name no line: that is the line of the latest record. */
typedef struct {
    Draft draft;
    RawCursor cursor;
    RawRecord record;
    int version; /* 0 while it is not known */
    double base_mva;
} RawFile;

void raw_file_free(RawFile *file);

/* Passes over lines without fields, and @! lines. False at the end of the text. */
bool raw_next(RawCursor *cursor, RawRecord *record);
void raw_skip_line(RawCursor *cursor);
/* The next line of a record that has several. */
Status raw_continue(RawFile *file);

bool raw_ends_section(const RawRecord *record);
bool raw_ends_file(const RawRecord *record);

/* Fields count from 1, as in the format's manual. These two are false for one that is left out. */
bool raw_is_real(const RawRecord *record, int field, double *value);
bool raw_is_integer(const RawRecord *record, int field, int64_t *value);
bool raw_is_given(const RawRecord *record, int field);

/* These read the latest record. *value holds the default, or NaN if the field must be there. */
Status raw_real(RawFile *file, int field, const char *name, double *value);
Status raw_code(RawFile *file, int field, const char *name, int least, int most, int *value);
/* A bus's position. The sign, which marks the metered end, is dropped. */
Status raw_bus(RawFile *file, int field, int32_t *bus);
/* The same, with NONE for 0 or nothing. */
Status raw_optional_bus(RawFile *file, int field, int32_t *bus);
/* CKT, which is 1 by default. */
void raw_circuit_name(const RawRecord *record, int field, char name[CIRCUIT_NAME_SIZE]);

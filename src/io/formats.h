/* The one table of file formats. Detection, the choices of --format, what an ending means to
 * `save`, what may be overwritten, the help and the fuzz targets all come from it. */
#pragma once

#include "core/text.h"
#include "io/file_kind.h"
#include "io/reading.h"
#include "io/stream/input.h"
#include "io/stream/output.h"

/* What a format's functions are given: decoded text, bytes, or input->members. */
typedef enum { TEXT, BINARY, ARCHIVE } Medium;

typedef struct {
    const char *names, *endings; /* each '|'-separated */
    const char *about;           /* for the help; or if it is not read, what to do instead */
    Medium medium;
    Likeness (*detect)(const Input *input); /* NULL if it is never told from the content */
    Status (*read)(Context *ctx, Input *input, const ReadOptions *options, Reading *reading);
    ContentWriter write;
    FileKind kind;
    bool is_loose;         /* its signs fit much else, so they do not prove the kind */
    bool holds_everything; /* of a plain matrix: complex values, stored zeros, protection */
    bool holds_arrays;     /* as it is written: no labels, but the A of a dynamic system */
    bool has_variables;    /* though it is text */
} Format;

/* Ends at the first without a name. */
extern const Format FORMATS[];

/* Each of these gives NULL if there is none. */
const Format *format_named(const char *name);
const Format *format_with_ending(const char *ending);
/* The format that the content is most like; of equals, the first. Any text fits one. */
const Format *format_detect(const Input *input, Medium medium);

/* The choices of --format. */
const char *formats_read(char choices[CHOICES_SIZE]);
const char *formats_written(char choices[CHOICES_SIZE]);

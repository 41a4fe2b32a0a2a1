/* The one table of file formats. */
#pragma once

#include "io/output.h"
#include "io/reading.h"

/* What --format takes. */
#define READ_FORMATS "mtx|table|csv|tsv|sensors|triplets|rb|mat|npy|npz|matpower"
#define WRITE_FORMATS "mtx|csv|sensors|meters"

typedef struct {
    const char *names;      /* '|'-separated, for --format */
    const char *extensions; /* that choose it when saving */
    bool is_text;
    bool holds_everything; /* of a plain matrix: complex values, stored zeros, protection */
    bool (*detect)(const Input *input);
    Status (*read)(Context *ctx, Input *input, const ReadOptions *options, Reading *reading);
    ContentWriter write; /* NULL if it is only read */
} Format;

const Format *format_named(const char *name);
const Format *format_with_extension(const char *extension);
/* The first format, among the binary or the text ones, that the content fits. Any text fits one. */
const Format *format_detect(const Input *input, bool is_text);

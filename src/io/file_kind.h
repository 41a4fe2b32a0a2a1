/* What a file is to its owner, whatever its format. */
#pragma once

typedef enum {
    KIND_UNKNOWN, /* anything else: notes, a script, a document */
    KIND_NONE,    /* it is missing or empty, or is a device or a pipe */
    KIND_MATRIX,
    KIND_NETWORK,
    KIND_STREAMS,
    KIND_METERS,
    KIND_COSTS,
    KIND_WORKSPACE,
    KIND_PICTURE,
    KIND_RESULTS,
    KIND_READINGS,
} FileKind;

/* A network picture as a file of its own, with its title and legend. */
#pragma once

#include <stdio.h>

#include "picture/network/diagram.h"

typedef struct {
    const Diagram *diagram;
    const Record *attack; /* of cospark or attack */
    const Record *plan;   /* or NULL */
} NetworkSheet;

/* A ContentWriter for a NetworkSheet. */
Status network_sheet_write(Context *ctx, FILE *file, const void *sheet);

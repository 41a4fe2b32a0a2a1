#include "picture/cautions.h"

#include <stdio.h>
#include <string.h>

static const char UNKNOWN_RECIPE[] =
    "# a pattern from a script, or recovered work\n" CAUTION_PREFIX
    "it is not known how this pattern was made, or whether that gave warnings\n";

const char *recipe_of(const Pattern *pattern) {
    return pattern->recipe ? pattern->recipe : UNKNOWN_RECIPE;
}

bool next_caution(const char **at, char text[CAUTION_SIZE]) {
    const char *start = strstr(*at, "\n" CAUTION_PREFIX);
    if (!start)
        return false;
    start += strlen("\n" CAUTION_PREFIX);
    *at = start + strcspn(start, "\n");
    snprintf(text, CAUTION_SIZE, "%.*s", (int)(*at - start), start);
    return true;
}

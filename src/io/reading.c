#include "io/reading.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void reading_free(Reading *reading) {
    triplets_free(&reading->triplets);
    grid_drop(&reading->grid);
}

void reading_describe(Reading *reading, const char *format, ...) {
    size_t used = strlen(reading->how);
    if (used > 0 && used + 2 < sizeof reading->how)
        used += (size_t)snprintf(reading->how + used, 3, ", ");
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(reading->how + used, sizeof reading->how - used, format, arguments);
    va_end(arguments);
}

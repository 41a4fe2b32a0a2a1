#include "view/state/state.h"

#include <stdarg.h>
#include <stdio.h>

void viewer_say(Viewer *v, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(v->message, sizeof v->message, format, arguments);
    va_end(arguments);
}

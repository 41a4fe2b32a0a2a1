/* The signs of the program's own files that `load` has no reader for. Each takes decoded text. */
#pragma once

#include "io/reading.h"

/* SVG and HTML. */
Likeness picture_detect(const Input *input);
Likeness json_results_detect(const Input *input);

/* Results as CSV or as text, by their first line. */
bool looks_like_results(const char *text);
/* Commands or Lua, which could pass for a table with blanks or a sensor list. */
bool looks_like_commands(const char *text);
/* Readings as `simulate` writes them. */
bool looks_like_readings(const char *text);

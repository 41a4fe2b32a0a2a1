/* A table that a script gives to an option in place of a file. It becomes the CSV text that such a
 * file would hold, so that the same reader checks it. */
#pragma once

#include "dispatch/call.h"

/* Takes a list of names, of rows or of records; or a record that gives each name a number, a list
 * of states, or a record of states and values. */
Status call_supply(Call *call, const Parameter *option, Value table);

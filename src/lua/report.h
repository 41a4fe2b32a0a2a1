/* What a script, a user's command or a line of Lua hands back, as the result of a command. */
#pragma once

#include "lua/interpreter.h"

/* Runs `body`, which is given the call. With JSON output, what it prints goes into the record as
 * `output`, so that the command still prints one line. A script that caught Ctrl-C gets the field
 * `partial`. */
Status report_run(Interpreter *interpreter, Call *call, lua_CFunction body);

/* Calls the function on top of the stack with the call's words, and puts the fields of a table that
 * it returns. With `as_list` the words come as one list. */
void report_call(lua_State *state, Call *call, bool as_list);
void push_word_list(lua_State *state, const Words *words);

/* Prints the fields; or, where there is a field `text`, just that, `table` and `footer`. */
void describe_report(const Call *call, Printer *out);

/* The session's Lua state, and protected calls into it.
 *
 * A Lua error jumps past C cleanup. So in a function that Lua calls, nothing is held in an AUTO
 * variable across a Lua call: memory belongs to a userdata before anything can raise. */
#pragma once

#include <lauxlib.h>
#include <lua.h>

#include "dispatch/call.h"

typedef struct Interpreter {
    lua_State *state;
    Session *session;
    FILE *captured;        /* where print writes in place of standard output, or NULL */
    bool exiting;          /* os.exit is unwinding the script */
    bool caught_interrupt; /* a script took Ctrl-C, to hand back what it has */
    int exit_status;
    char *pending; /* the lines of an unfinished statement at the Lua prompt */
} Interpreter;

/* In the registry: the last error that was raised to be shown without a traceback. */
#define PLAIN_ERROR_KEY "spc.plain_error"

static inline Interpreter *interpreter_of(lua_State *state) {
    return *(Interpreter **)lua_getextraspace(state);
}

/* Calls `body` with `data` as a light userdata. An error becomes the session's, with a traceback.
 */
Status interpreter_protect(Interpreter *interpreter, lua_CFunction body, void *data);

/* Raises the session's error as a Lua error, unless the status is SPC_OK. */
void raise_unless_ok(lua_State *state, Status status);

/* Makes Ctrl-C and os.exit stop the state's scripts. */
void interpreter_watch(lua_State *state);
bool interpreter_must_stop(lua_State *state);
/* Raises an error if a stop is due. */
void interpreter_check_stop(lua_State *state);
/* spc.until_interrupt(function, ...) */
int catch_interrupt(lua_State *state);

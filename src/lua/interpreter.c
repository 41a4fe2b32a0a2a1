#include "lua/interpreter.h"

#include <malloc.h>

enum {
    MOST_FRAMES = 12,
    MUCH_GARBAGE_KB = 4096,
    INSTRUCTIONS_BETWEEN_CHECKS = 100,
    WATCHED_EVENTS = LUA_MASKCOUNT | LUA_MASKRET
};

bool interpreter_must_stop(lua_State *L) {
    const Interpreter *interpreter = interpreter_of(L);
    return interpreter->exiting || context_cancelled(&interpreter->session->ctx);
}

/* pcall and coroutines swallow one error, so once a stop is due every instruction raises it.
 * One call may be slow, so each return looks too, and leaves the raising to the next instruction.
 */
static void check_for_stop(lua_State *L, lua_Debug *where) {
    bool stop = interpreter_must_stop(L);
    int count = stop ? 1 : INSTRUCTIONS_BETWEEN_CHECKS;
    if (lua_gethookcount(L) != count)
        lua_sethook(L, check_for_stop, WATCHED_EVENTS, count);
    if (stop && !(where && where->event == LUA_HOOKRET))
        luaL_error(L, "interrupted");
}

void interpreter_watch(lua_State *L) {
    lua_sethook(L, check_for_stop, WATCHED_EVENTS, INSTRUCTIONS_BETWEEN_CHECKS);
}

void interpreter_check_stop(lua_State *L) {
    check_for_stop(L, NULL);
}

void raise_unless_ok(lua_State *L, Status status) {
    if (status == SPC_OK)
        return;
    check_for_stop(L, NULL);
    luaL_error(L, "%s", interpreter_of(L)->session->ctx.error);
}

/* Lists the script's own calls, a line each. One line of typed code has none worth listing. */
static int add_traceback(lua_State *L) {
    lua_getfield(L, LUA_REGISTRYINDEX, PLAIN_ERROR_KEY);
    bool plain = lua_isstring(L, 1) && lua_rawequal(L, 1, -1);
    lua_settop(L, 1);
    if (plain || interpreter_must_stop(L))
        return 1;
    luaL_Buffer text;
    luaL_buffinit(L, &text);
    luaL_tolstring(L, 1, NULL);
    luaL_addvalue(&text);
    lua_Debug frame;
    int listed = 0;
    for (int level = 1; listed < MOST_FRAMES && lua_getstack(L, level, &frame); level++) {
        lua_getinfo(L, "Sln", &frame);
        if (frame.currentline < 0 || (frame.source[0] != '@' && listed == 0 && *frame.what == 'm'))
            continue;
        if (listed == 0)
            luaL_addstring(&text, "\n\tstack traceback:");
        listed++;
        lua_pushfstring(L, "\n\t  %s:%d: in %s%s", frame.short_src, frame.currentline,
                        *frame.what == 'm' ? "main chunk" : "function ",
                        frame.name ? frame.name : "");
        luaL_addvalue(&text);
    }
    luaL_pushresult(&text);
    return 1;
}

static Status finish_exit(Interpreter *interpreter) {
    Session *session = interpreter->session;
    interpreter->exiting = false;
    if (session->interactive && interpreter->exit_status != 0)
        return FAIL(&session->ctx, "the script exited with status %d", interpreter->exit_status);
    session->quitting |= !session->interactive;
    session->exit_status = interpreter->exit_status;
    return SPC_OK;
}

/* Lua frees garbage only while it runs, and the next command may need that memory. */
static void free_garbage(lua_State *L, bool has_failed, int kilobytes_before) {
    if (!has_failed && lua_gc(L, LUA_GCCOUNT) - kilobytes_before < MUCH_GARBAGE_KB)
        return;
    lua_gc(L, LUA_GCCOLLECT);
    lua_gc(L, LUA_GCCOLLECT); /* what the finalizers of the first round let go */
    malloc_trim(0);
}

Status interpreter_protect(Interpreter *interpreter, lua_CFunction body, void *data) {
    Session *session = interpreter->session;
    lua_State *L = interpreter->state;
    if (!lua_checkstack(L, 3))
        return OUT_OF_MEMORY(&session->ctx);
    TRY(session_enter(session));
    bool is_outermost = !lua_getstack(L, 0, &(lua_Debug){0});
    int top = lua_gettop(L), kilobytes = lua_gc(L, LUA_GCCOUNT);
    lua_pushcfunction(L, add_traceback);
    lua_pushcfunction(L, body);
    lua_pushlightuserdata(L, data);
    Status status = SPC_OK;
    if (lua_pcall(L, 1, 0, top + 1) != LUA_OK)
        status = FAIL(&session->ctx, "%s",
                      lua_type(L, -1) == LUA_TSTRING ? lua_tostring(L, -1) : "Lua error");
    lua_settop(L, top);
    if (is_outermost)
        free_garbage(L, status != SPC_OK, kilobytes);
    session_leave(session);
    session->script_progress.task = NULL;
    TRY(context_poll(&session->ctx));
    return interpreter->exiting ? finish_exit(interpreter) : status;
}

int catch_interrupt(lua_State *L) {
    Interpreter *interpreter = interpreter_of(L);
    Signals *signals = interpreter->session->signals;
    luaL_checktype(L, 1, LUA_TFUNCTION);
    bool has_ended = lua_pcall(L, lua_gettop(L) - 1, 0, 0) == LUA_OK;
    /* A second Ctrl-C stops the script, so that it can always be stopped. */
    bool is_caught = signals->interrupt && !signals->ending && !interpreter->exiting &&
                     !interpreter->caught_interrupt;
    if (!has_ended && !is_caught)
        return lua_error(L);
    if (is_caught) {
        interpreter->caught_interrupt = true;
        signals->interrupt = signals->ending != 0;
    }
    lua_pushboolean(L, has_ended);
    return 1;
}

#include "lua/interpreter.h"

#include <lualib.h>
#include <string.h>

#include "commands/shipped.h"
#include "lua/module.h"

enum { INSTRUCTIONS_BETWEEN_CHECKS = 1000 };

static bool must_stop(lua_State *L) {
    const Interpreter *interpreter = interpreter_of(L);
    return interpreter->exiting || context_cancelled(&interpreter->session->ctx);
}

/* pcall and coroutines swallow one error, so once a stop is due every instruction raises it. */
static void check_for_stop(lua_State *L, lua_Debug *where) {
    (void)where;
    bool stop = must_stop(L);
    int count = stop ? 1 : INSTRUCTIONS_BETWEEN_CHECKS;
    if (lua_gethookcount(L) != count)
        lua_sethook(L, check_for_stop, LUA_MASKCOUNT, count);
    if (stop)
        luaL_error(L, "interrupted");
}

void raise_unless_ok(lua_State *L, Status status) {
    if (status == SPC_OK)
        return;
    check_for_stop(L, NULL);
    luaL_error(L, "%s", interpreter_of(L)->session->ctx.error);
}

/* Ends the script, but in an orderly way, and at the prompt not the shell. */
static int exit_script(lua_State *L) {
    Interpreter *interpreter = interpreter_of(L);
    interpreter->exit_status =
        lua_isboolean(L, 1) ? !lua_toboolean(L, 1) : (int)luaL_optinteger(L, 1, 0);
    interpreter->exiting = true;
    check_for_stop(L, NULL);
    return 0;
}

/* Lua runs an xpcall handler with hooks off when a hook raised the error. */
static int guarded_handler(lua_State *L) {
    if (!must_stop(L)) {
        lua_pushvalue(L, lua_upvalueindex(1));
        lua_insert(L, 1);
        lua_call(L, lua_gettop(L) - 1, 1);
    }
    return 1;
}

static int guarded_xpcall(lua_State *L) {
    luaL_checktype(L, 2, LUA_TFUNCTION);
    lua_pushvalue(L, 2);
    lua_pushcclosure(L, guarded_handler, 1);
    lua_replace(L, 2);
    return lua_tocfunction(L, lua_upvalueindex(1))(L);
}

/* Labels end up here, so control characters are escaped; io.write is the raw way out. */
static int safe_print(lua_State *L) {
    Interpreter *interpreter = interpreter_of(L);
    Context *ctx = &interpreter->session->ctx;
    FILE *file = interpreter->captured ? interpreter->captured : stdout;
    (void)context_report(ctx, NULL);
    for (int i = 1, count = lua_gettop(L); i <= count; i++) {
        fputs(i > 1 ? "\t" : "", file);
        Glyph glyph;
        for (const char *at = luaL_tolstring(L, i, NULL); *at;) {
            bool layout = *at == '\n' || *at == '\t' || interpreter->captured;
            if (layout) {
                putc(*at++, file);
                continue;
            }
            at = text_next_glyph(at, &glyph);
            fputs(glyph.bytes, file);
        }
        lua_pop(L, 1);
    }
    putc('\n', file);
    return 0;
}

static void set_library_field(lua_State *L, const char *library, const char *name) {
    lua_getglobal(L, library);
    lua_insert(L, -2);
    lua_setfield(L, -2, name);
    lua_pop(L, 1);
}

static int open_libraries(lua_State *L) {
    luaL_openlibs(L);
    lua_register(L, "print", safe_print);
    lua_getglobal(L, "xpcall");
    lua_pushcclosure(L, guarded_xpcall, 1);
    lua_setglobal(L, "xpcall");
    lua_pushcfunction(L, exit_script);
    set_library_field(L, "os", "exit");
    lua_pushnil(L); /* the one hook is what makes Ctrl-C work */
    set_library_field(L, "debug", "sethook");

    char folder[PATH_MAX];
    lua_getglobal(L, "package");
    lua_getfield(L, -1, "path");
    lua_pushfstring(L, "%s/lib/?.lua;%s", shipped_studies(folder), lua_tostring(L, -1));
    set_library_field(L, "package", "path");
    luaL_requiref(L, "spc", module_open, true);
    return 0;
}

Status interpreter_open(Session *session, Interpreter **out) {
    if ((*out = session->lua))
        return SPC_OK;
    AUTO_FREE Interpreter *interpreter = mem_zeroed(1, sizeof *interpreter);
    lua_State *L = interpreter ? luaL_newstate() : NULL;
    if (!L)
        return OUT_OF_MEMORY(&session->ctx);
    *interpreter = (Interpreter){.state = L, .session = session};
    *(Interpreter **)lua_getextraspace(L) = interpreter;
    lua_pushcfunction(L, open_libraries);
    if (lua_pcall(L, 0, 0, 0) != LUA_OK) {
        lua_close(L);
        return OUT_OF_MEMORY(&session->ctx);
    }
    lua_sethook(L, check_for_stop, LUA_MASKCOUNT, INSTRUCTIONS_BETWEEN_CHECKS);
    *out = session->lua = TAKE(interpreter);
    return SPC_OK;
}

void interpreter_close(Session *session) {
    if (!session->lua)
        return;
    lua_close(session->lua->state);
    free(session->lua->pending);
    free(TAKE(session->lua));
}

/* Lists the script's own calls, a line each. One line of typed code has none worth listing. */
static int add_traceback(lua_State *L) {
    lua_getfield(L, LUA_REGISTRYINDEX, PLAIN_ERROR_KEY);
    bool plain = lua_isstring(L, 1) && lua_rawequal(L, 1, -1);
    lua_settop(L, 1);
    if (plain || must_stop(L))
        return 1;
    luaL_Buffer text;
    luaL_buffinit(L, &text);
    luaL_tolstring(L, 1, NULL);
    luaL_addvalue(&text);
    lua_Debug frame;
    for (int level = 1, listed = 0; listed < 12 && lua_getstack(L, level, &frame); level++) {
        lua_getinfo(L, "Sln", &frame);
        if (frame.currentline < 0 || (frame.source[0] != '@' && listed == 0 && *frame.what == 'm'))
            continue;
        lua_pushfstring(L, "%s\n\t  %s:%d: in %s%s",
                        listed++ ? "" : "\n\tstack traceback:", frame.short_src, frame.currentline,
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

Status interpreter_protect(Session *session, lua_CFunction body, void *data) {
    Interpreter *interpreter;
    TRY(interpreter_open(session, &interpreter));
    lua_State *L = interpreter->state;
    if (!lua_checkstack(L, 3))
        return OUT_OF_MEMORY(&session->ctx);
    TRY(session_enter(session));
    int top = lua_gettop(L);
    lua_pushcfunction(L, add_traceback);
    lua_pushcfunction(L, body);
    lua_pushlightuserdata(L, data);
    Status status = SPC_OK;
    if (lua_pcall(L, 1, 0, top + 1) != LUA_OK)
        status = FAIL(&session->ctx, "%s",
                      lua_type(L, -1) == LUA_TSTRING ? lua_tostring(L, -1) : "Lua error");
    lua_settop(L, top);
    session_leave(session);
    TRY(context_poll(&session->ctx));
    return interpreter->exiting ? finish_exit(interpreter) : status;
}

#include "lua/scripting.h"

#include <lualib.h>
#include <string.h>

#include "lua/module.h"
#include "lua/table_text.h"
#include "session/shipped.h"

/* Ends the script, but in an orderly way, and at the prompt not the shell. */
static int exit_script(lua_State *L) {
    Interpreter *interpreter = interpreter_of(L);
    interpreter->exit_status =
        lua_isboolean(L, 1) ? !lua_toboolean(L, 1) : (int)luaL_optinteger(L, 1, 0);
    interpreter->exiting = true;
    interpreter_check_stop(L);
    return 0;
}

/* Lua runs an xpcall handler with hooks off when a hook raised the error. */
static int guarded_handler(lua_State *L) {
    if (!interpreter_must_stop(L)) {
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

/* While a command runs, Ctrl-C reaches only that command. */
static int execute_and_watch(lua_State *L) {
    int count = lua_tocfunction(L, lua_upvalueindex(1))(L);
    if (count == 3 && strcmp(lua_tostring(L, -2), "signal") == 0 && lua_tointeger(L, -1) == SIGINT)
        raise(SIGINT);
    return count;
}

/* Prints the string on top of the stack. What is captured is escaped when it is shown. */
static void print_string(lua_State *L, FILE *file, bool is_captured) {
    size_t length;
    const char *at = lua_tolstring(L, -1, &length), *end = at + length;
    while (at < end) {
        Glyph glyph;
        if (*at == '\0') {
            fputs(is_captured ? ZERO_BYTE_SIGN : "\\x00", file);
            at++;
        } else if (is_captured || *at == '\n' || *at == '\t') {
            putc(*at++, file);
        } else {
            at = text_next_glyph(at, &glyph);
            fputs(glyph.bytes, file);
        }
    }
}

/* Labels end up here, so control characters are escaped; io.write is the raw way out. */
static int safe_print(lua_State *L) {
    Interpreter *interpreter = interpreter_of(L);
    Context *ctx = &interpreter->session->ctx;
    FILE *file = interpreter->captured ? interpreter->captured : stdout;
    (void)context_report(ctx, NULL);
    for (int i = 1, count = lua_gettop(L); i <= count; i++) {
        fputs(i > 1 ? "\t" : "", file);
        push_readable_text(L, i);
        print_string(L, file, interpreter->captured != NULL);
        lua_pop(L, 1);
    }
    putc('\n', file);
    if (interpreter->captured && ferror(file))
        raise_unless_ok(L, OUT_OF_MEMORY(ctx));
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
    lua_getglobal(L, "os");
    lua_getfield(L, -1, "execute");
    lua_pushcclosure(L, execute_and_watch, 1);
    set_library_field(L, "os", "execute");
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

Status scripting_start(Session *session, Interpreter **started) {
    *started = session->lua;
    if (session->lua)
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
    interpreter_watch(L);
    *started = session->lua = TAKE(interpreter);
    return SPC_OK;
}

void scripting_close(Session *session) {
    if (!session->lua)
        return;
    lua_close(session->lua->state);
    free(session->lua->pending);
    free(TAKE(session->lua));
}

#include "lua/complete.h"

#include <ctype.h>
#include <string.h>

#include "lua/object.h"
#include "lua/scripting.h"
#include "lua/workspace_table.h"

/* Replaces the value on top with the table that holds its fields, or with nil. */
static void open_value(lua_State *L) {
    if (object_test(L, -1)) {
        lua_pop(L, 1);
        object_push_methods(L);
    } else if (is_workspace_table(L, -1)) {
        lua_pop(L, 1);
        push_workspace_copy(L);
    }
}

static int offer_fields(lua_State *L) {
    Completion *c = lua_touserdata(L, 1);
    const char *at = c->line + strlen(c->line);
    while (at > c->line && (isalnum((unsigned char)at[-1]) || strchr("_.:", at[-1])))
        at--;
    const char *start = at;
    lua_pushglobaltable(L);
    for (size_t length; at[length = strcspn(at, ".:")]; at += length + 1) {
        luaL_checkstack(L, 8, NULL);
        lua_pushlstring(L, at, length);
        lua_rawget(L, -2);
        open_value(L);
        if (!lua_istable(L, -1))
            return 0;
    }
    c->typed = start;
    c->start = (size_t)(start - c->line);
    for (lua_pushnil(L); lua_next(L, -2); lua_pop(L, 1))
        if (lua_type(L, -2) == LUA_TSTRING) {
            char candidate[LABEL_LIMIT];
            snprintf(candidate, sizeof candidate, "%.*s%s", (int)(at - start), start,
                     lua_tostring(L, -2));
            complete_with(c, candidate);
        }
    return 0;
}

void complete_lua(Completion *c) {
    c->is_code = true;
    Interpreter *interpreter;
    if (scripting_start(c->session, &interpreter) == SPC_OK)
        (void)interpreter_protect(interpreter, offer_fields, c);
}

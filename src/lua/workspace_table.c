#include "lua/workspace_table.h"

#include "lua/object.h"
#include "session/autosave.h"

static int push_slot_or_nil(lua_State *L, const Slot *slot) {
    if (slot)
        object_push_slot(L, slot);
    else
        lua_pushnil(L);
    return 1;
}

int current_pattern(lua_State *L) {
    return push_slot_or_nil(L, interpreter_of(L)->session->workspace.current);
}

static int get_pattern(lua_State *L) {
    return push_slot_or_nil(
        L, workspace_find(&interpreter_of(L)->session->workspace, luaL_checkstring(L, 2)));
}

static int set_pattern(lua_State *L) {
    Session *session = interpreter_of(L)->session;
    const char *name = luaL_checkstring(L, 2);
    Pattern *pattern = object_test(L, 3);
    Slot *slot = workspace_find(&session->workspace, name);
    if (pattern)
        raise_unless_ok(L, workspace_store(&session->ctx, &session->workspace, name, pattern));
    else if (!lua_isnil(L, 3))
        luaL_error(L, "spc.patterns holds patterns, not a %s", luaL_typename(L, 3));
    else if (slot)
        workspace_drop(&session->workspace, slot);
    autosave_update(session);
    return 0;
}

void push_workspace_copy(lua_State *L) {
    const Workspace *workspace = &interpreter_of(L)->session->workspace;
    lua_newtable(L);
    for (size_t i = 0; i < workspace->count; i++) {
        object_push_slot(L, workspace->slots[i]);
        lua_setfield(L, -2, workspace->slots[i]->name);
    }
}

/* Iterates over a copy, so that the loop may add and drop patterns. */
static int each_pattern(lua_State *L) {
    lua_getglobal(L, "next");
    push_workspace_copy(L);
    return 2;
}

void push_workspace_table(lua_State *L) {
    static const luaL_Reg events[] = {{"__index", get_pattern},
                                      {"__newindex", set_pattern},
                                      {"__pairs", each_pattern},
                                      {NULL, NULL}};
    lua_newtable(L);
    luaL_newlib(L, events);
    lua_setmetatable(L, -2);
}

bool is_workspace_table(lua_State *L, int index) {
    if (!lua_istable(L, index) || luaL_getmetafield(L, index, "__pairs") == LUA_TNIL)
        return false;
    bool is_ours = lua_tocfunction(L, -1) == each_pattern;
    lua_pop(L, 1);
    return is_ours;
}

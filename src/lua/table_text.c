#include "lua/table_text.h"

#include "core/text_buffer.h"
#include "lua/values.h"
#include "result/plain.h"

enum { LINE_WIDTH = 79 };
static const char OWNER_TYPE[] = "spc.text";

/* Owns what the text needs, in case a Lua error cuts the work short. */
typedef struct {
    Result result;
    TextBuffer buffer;
} Owner;

static int release_owner(lua_State *L) {
    Owner *owner = luaL_checkudata(L, 1, OWNER_TYPE);
    result_free(&owner->result);
    text_buffer_free(&owner->buffer);
    return 0;
}

static Owner *push_owner(lua_State *L) {
    Owner *owner = lua_newuserdatauv(L, sizeof *owner, 0);
    *owner = (Owner){0};
    result_init(&owner->result);
    if (luaL_newmetatable(L, OWNER_TYPE)) {
        lua_pushcfunction(L, release_owner);
        lua_setfield(L, -2, "__gc");
    }
    lua_setmetatable(L, -2);
    return owner;
}

static bool is_plain_table(lua_State *L, int index) {
    if (!lua_istable(L, index))
        return false;
    if (luaL_getmetafield(L, index, "__tostring") == LUA_TNIL)
        return true;
    lua_pop(L, 1);
    return false;
}

const char *push_readable_text(lua_State *L, int index) {
    if (!is_plain_table(L, index))
        return luaL_tolstring(L, index, NULL);
    Context *ctx = &interpreter_of(L)->session->ctx;
    Owner *owner = push_owner(L);
    Value value = to_value(L, index, &owner->result);
    TextBuffer *buffer = &owner->buffer;
    raise_unless_ok(L, owner->result.memory.failed ? OUT_OF_MEMORY(ctx)
                                                   : text_buffer_open(ctx, buffer));
    print_value(&(Printer){buffer->file, ctx, .width = LINE_WIDTH}, value);
    raise_unless_ok(L, text_buffer_close(ctx, buffer));
    size_t size = buffer->size > 0 ? buffer->size - 1 : 0; /* less its last line feed */
    const char *text = lua_pushlstring(L, buffer->text, size);
    lua_remove(L, -2);
    return text;
}

#include "lua/values.h"

#include <string.h>

#include "lua/workspace_table.h"

enum { DEEPEST_VALUE = 16 };
static const char ORDER_KEY[] = "__columns";

static void push_text(lua_State *L, const char *text) {
    luaL_Buffer whole;
    luaL_buffinit(L, &whole);
    for (const char *sign; (sign = strstr(text, ZERO_BYTE_SIGN));
         text = sign + strlen(ZERO_BYTE_SIGN)) {
        luaL_addlstring(&whole, text, (size_t)(sign - text));
        luaL_addchar(&whole, '\0');
    }
    luaL_addstring(&whole, text);
    luaL_pushresult(&whole);
}

static void push_fields(lua_State *L, const Record *record, int64_t row) {
    lua_newtable(L);
    for (const RecordField *field = record->first; field; field = field->next) {
        Item item;
        push_text(L, field->key);
        push_value(L, row < 0 ? field->value : list_get(field->value.list, row, &item));
        lua_rawset(L, -3);
    }
}

void push_record(lua_State *L, Record *record) {
    push_fields(L, record, -1);
}

void push_ordered_list(lua_State *L, int names) {
    names = lua_absindex(L, names);
    lua_newtable(L);
    lua_createtable(L, 0, 1);
    lua_pushvalue(L, names);
    lua_setfield(L, -2, ORDER_KEY);
    lua_setmetatable(L, -2);
}

static void push_table(lua_State *L, const Record *table) {
    lua_newtable(L);
    for (const RecordField *column = table->first; column; column = column->next) {
        lua_pushstring(L, column->key);
        lua_rawseti(L, -2, (lua_Integer)lua_rawlen(L, -2) + 1);
    }
    push_ordered_list(L, -1);
    lua_remove(L, -2);
    for (int64_t row = 0; row < table_length(table); row++) {
        raise_unless_ok(L, row % 65536 == 65535 ? context_poll(&interpreter_of(L)->session->ctx)
                                                : SPC_OK);
        push_fields(L, table, row);
        lua_rawseti(L, -2, row + 1);
    }
}

static void push_list(lua_State *L, const List *list) {
    lua_createtable(L, (int)list->count, 0);
    for (int64_t i = 0; i < list->count; i++) {
        Item item;
        push_value(L, list_get(list, i, &item));
        lua_rawseti(L, -2, i + 1);
    }
}

void push_value(lua_State *L, Value value) {
    luaL_checkstack(L, 6, NULL);
    switch (value.kind) {
    case IS_NULL: lua_pushnil(L); break;
    case IS_FLAG: lua_pushboolean(L, value.flag); break;
    case IS_INTEGER: lua_pushinteger(L, value.integer); break;
    case IS_REAL: lua_pushnumber(L, value.real); break;
    case IS_TEXT: push_text(L, value.text); break;
    case IS_LIST: push_list(L, value.list); break;
    case IS_RECORD: push_record(L, value.record); break;
    case IS_TABLE: push_table(L, value.record); break;
    }
}

/* The tables being converted, innermost first, so that a cycle can be cut. */
typedef struct Nest {
    const void *table;
    const struct Nest *outer;
    int depth;
} Nest;

static Value convert(lua_State *L, int index, Result *result, const Nest *nest);

/* As luaL_tolstring, but with a sign for each zero byte. */
static const char *push_whole_text(lua_State *L, int index) {
    size_t length;
    const char *text = luaL_tolstring(L, index, &length);
    if (strlen(text) == length)
        return text;
    luaL_Buffer whole;
    luaL_buffinit(L, &whole);
    for (const char *at = text; at <= text + length; at += strlen(at) + 1) {
        luaL_addstring(&whole, at > text ? ZERO_BYTE_SIGN : "");
        luaL_addstring(&whole, at);
    }
    luaL_pushresult(&whole);
    lua_remove(L, -2);
    return lua_tostring(L, -1);
}

static int compare_keys(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

/* Pushes a copy of a table with every key as text, and returns those keys in order. */
static const char **push_by_text_key(lua_State *L, int index, Result *result) {
    size_t count = 0;
    lua_newtable(L);
    for (lua_pushnil(L); lua_next(L, index); count++) {
        push_whole_text(L, -2);
        lua_insert(L, -2);
        lua_rawset(L, -4);
    }
    const char **keys = ARENA_ZEROED(&result->memory, const char *, count + 1);
    count = 0;
    for (lua_pushnil(L); keys && lua_next(L, -2); lua_pop(L, 1))
        keys[count++] = arena_text(&result->memory, lua_tostring(L, -2));
    if (result->memory.failed || !keys)
        luaL_error(L, "not enough memory");
    else
        qsort(keys, count, sizeof *keys, compare_keys);
    return keys;
}

static void convert_fields(lua_State *L, int index, Record *record, const Nest *nest) {
    for (const char **key = push_by_text_key(L, index, record->owner); *key; key++) {
        lua_getfield(L, -1, *key);
        put(record, *key, convert(L, lua_gettop(L), record->owner, nest));
        lua_pop(L, 1);
    }
    lua_pop(L, 1);
}

/* The length alone proves nothing: that of {1, nil, 3, x = 4} may be 3, as is its count of keys. */
bool is_list(lua_State *L, int index) {
    lua_Unsigned count = 0, length = lua_rawlen(L, index);
    bool all_within = true;
    for (lua_pushnil(L); lua_next(L, index); lua_pop(L, 1)) {
        all_within &= lua_isinteger(L, -2) && (lua_Unsigned)lua_tointeger(L, -2) - 1 < length;
        count++;
    }
    return all_within && count == length;
}

/* The columns that the list declares, and then any others that its records have. */
static Record *table_columns(lua_State *L, int index, const List *rows, Result *result) {
    Record *table = record_value(result).record;
    bool declared = luaL_getmetafield(L, index, ORDER_KEY) != LUA_TNIL;
    for (int i = 1; declared && lua_istable(L, -1) && i <= (int)lua_rawlen(L, -1); i++) {
        lua_rawgeti(L, -1, i);
        const char *name = arena_text(&result->memory, luaL_tolstring(L, -1, NULL));
        put(name ? table : NULL, name, growing_list(result));
        lua_pop(L, 2);
    }
    lua_pop(L, declared);
    for (int64_t i = 0; i < rows->count; i++) {
        Item item;
        Value row = list_get(rows, i, &item);
        if (row.kind != IS_RECORD)
            return NULL;
        for (const RecordField *field = row.record->first; field; field = field->next)
            if (!has(table, field->key))
                put(table, field->key, growing_list(result));
    }
    return table && table->first ? table : NULL;
}

static Value convert_list(lua_State *L, int index, Result *result, const Nest *nest) {
    Value list = growing_list(result);
    for (lua_Integer i = 1; i <= (lua_Integer)lua_rawlen(L, index); i++) {
        lua_rawgeti(L, index, i);
        list_append(result, list, convert(L, lua_gettop(L), result, nest));
        lua_pop(L, 1);
    }
    Record *table = list.kind == IS_LIST ? table_columns(L, index, list.list, result) : NULL;
    for (RecordField *column = table ? table->first : NULL; column; column = column->next)
        for (int64_t i = 0; i < list.list->count; i++) {
            Item item;
            list_append(result, column->value,
                        get(list_get(list.list, i, &item).record, column->key));
        }
    return table ? (Value){.kind = IS_TABLE, .record = table} : list;
}

static Value convert_table(lua_State *L, int index, Result *result, const Nest *outer) {
    Nest nest = {lua_topointer(L, index), outer, outer ? outer->depth + 1 : 0};
    for (; outer; outer = outer->outer)
        if (outer->table == nest.table || nest.depth > DEEPEST_VALUE)
            return STATIC_TEXT("...");
    raise_unless_ok(L, context_poll(&interpreter_of(L)->session->ctx));
    if (is_workspace_table(L, index)) {
        push_workspace_copy(L);
        Value copy = convert(L, lua_gettop(L), result, &nest);
        lua_pop(L, 1);
        return copy;
    }
    if (is_list(L, index))
        return convert_list(L, index, result, &nest);
    Value record = record_value(result);
    if (record.kind == IS_RECORD)
        convert_fields(L, index, record.record, &nest);
    return record;
}

static Value convert(lua_State *L, int index, Result *result, const Nest *nest) {
    luaL_checkstack(L, 8, NULL);
    switch (lua_type(L, index)) {
    case LUA_TNIL: return NULL_VALUE;
    case LUA_TBOOLEAN: return FLAG_VALUE(lua_toboolean(L, index));
    case LUA_TTABLE: return convert_table(L, index, result, nest);
    case LUA_TNUMBER:
        return lua_isinteger(L, index) ? INTEGER_VALUE(lua_tointeger(L, index))
                                       : REAL_VALUE(lua_tonumber(L, index));
    default: break;
    }
    Value text = text_value(result, push_whole_text(L, index));
    lua_pop(L, 1);
    return text;
}

Value to_value(lua_State *L, int index, Result *result) {
    return convert(L, lua_absindex(L, index), result, NULL);
}

void put_fields(lua_State *L, int index, Record *record) {
    luaL_checkstack(L, 8, NULL);
    convert_fields(L, lua_absindex(L, index), record, &(Nest){.table = lua_topointer(L, index)});
}

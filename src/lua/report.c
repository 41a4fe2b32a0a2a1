#include "lua/report.h"

#include <string.h>

#include "lua/values.h"
#include "result/flatten.h"
#include "result/plain.h"

Status report_run(Call *call, lua_CFunction body) {
    Interpreter *interpreter = call->session->lua;
    if (session_format(call->session) != FORMAT_JSON || call->from_script)
        return interpreter_protect(call->session, body, call);
    AUTO_FREE char *output = NULL;
    size_t size = 0;
    FILE *outer = interpreter->captured, *own = open_memstream(&output, &size);
    if (!own)
        return OUT_OF_MEMORY(call->ctx);
    interpreter->captured = own;
    Status status = interpreter_protect(call->session, body, call);
    interpreter->captured = outer;
    if (fclose(own) == 0 && size > 0)
        put_text(call->record, "output", output);
    return status;
}

void push_word_list(lua_State *L, const Words *words) {
    lua_createtable(L, (int)words->count, 1);
    for (size_t i = 0; i < words->count; i++) {
        lua_pushstring(L, words->at[i].text);
        lua_rawseti(L, -2, (lua_Integer)i + 1);
    }
}

void report_call(lua_State *L, Call *call, bool as_list) {
    int count = as_list ? 1 : (int)call->rest.count;
    luaL_checkstack(L, count + 2, NULL);
    if (as_list)
        push_word_list(L, &call->rest);
    for (int i = 0; !as_list && i < count; i++)
        lua_pushstring(L, call->rest.at[i].text);
    lua_call(L, count, 1);
    call->is_returned = !lua_isnil(L, -1);
    if (lua_istable(L, -1) && lua_rawlen(L, -1) == 0) {
        put_fields(L, -1, call->record);
    } else if (call->is_returned) {
        Value value = to_value(L, -1, &call->result);
        put(call->record, value.kind == IS_TABLE ? "table" : "value", value);
    }
    put_text(call->record, "command", call->command->name);
}

static void print_lines(Printer *out, Value text) {
    AUTO(flattener_free) Flattener flattener = {.null = "", .between = " "};
    for (int64_t i = 0; i < (text.kind == IS_LIST ? text.list->count : text.kind != IS_NULL); i++) {
        Item item;
        print_text(
            out, flatten(&flattener, text.kind == IS_LIST ? list_get(text.list, i, &item) : text));
        print_newline(out);
    }
}

void describe_report(const Call *call, Printer *out) {
    const Record *r = call->record;
    if (!has(r, "text") && !has(r, "value")) {
        print_record(out, r);
        return;
    }
    print_lines(out, get(r, has(r, "text") ? "text" : "value"));
    if (table_length(get_table(r, "table")) > 0)
        print_table(out, get_table(r, "table"), NULL);
    print_lines(out, get(r, "footer"));
}

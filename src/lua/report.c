#include "lua/report.h"

#include <string.h>

#include "core/text_buffer.h"
#include "lua/values.h"
#include "result/flatten.h"
#include "result/plain.h"

static Status run_captured(Interpreter *interpreter, Call *call, lua_CFunction body) {
    AUTO(text_buffer_free) TextBuffer output = {0};
    FILE *outer = interpreter->captured;
    TRY(text_buffer_open(call->ctx, &output));
    interpreter->captured = output.file;
    Status status = interpreter_protect(interpreter, body, call);
    interpreter->captured = outer;
    TRY(status);
    TRY(text_buffer_close(call->ctx, &output));
    const char *text = output.size > 0 ? result_hold(&call->result, TAKE(output.text), free) : NULL;
    if (text)
        put(call->record, "output", STATIC_TEXT(text));
    return SPC_OK;
}

Status report_run(Interpreter *interpreter, Call *call, lua_CFunction body) {
    bool is_captured = session_format(call->session) == FORMAT_JSON && !call->from_script;
    bool had_caught = interpreter->caught_interrupt;
    Status status = is_captured ? run_captured(interpreter, call, body)
                                : interpreter_protect(interpreter, body, call);
    if (interpreter->caught_interrupt && !had_caught) {
        /* Whatever runs this script stops as well, once its result is shown. */
        interpreter->caught_interrupt = false;
        call->session->signals->interrupt = 1;
        call->outlives_interrupt = true;
        put(call->record, "partial", FLAG_VALUE(true));
    }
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

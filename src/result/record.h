/* The result of a command. Text, JSON, CSV and Lua tables are four renderings of one record.
 * Building never fails on the spot: a Result remembers that memory ran out, and is checked once. */
#pragma once

#include "core/labels.h"
#include "core/memory.h"

typedef enum { IS_NULL, IS_FLAG, IS_INTEGER, IS_REAL, IS_TEXT, IS_LIST, IS_RECORD, IS_TABLE } Kind;

typedef struct Item Item;
typedef struct List List;
typedef struct Record Record;
typedef struct Result Result;

typedef struct {
    Kind kind;
    bool is_position; /* an integer that numbers a row or a column, from 1 */
    union {
        bool flag;
        int64_t integer;
        double real;
        const char *text;
        List *list;
        Record *record; /* for a table: one list a column, all of one length */
    };
} Value;

/* A list computes its items on demand, so that large answers stay as the arrays they are. */
struct List {
    int64_t count;
    Value (*get)(const List *list, int64_t i, Item *storage);
    const void *data, *extra;
    int64_t number;
};

/* Where a computed item lives while it is in use. */
struct Item {
    LabelBuffer label;
    List list;
};

typedef struct RecordField {
    const char *key;
    Value value;
    struct RecordField *next;
} RecordField;

struct Record {
    Result *owner;
    RecordField *first, *last;
};

struct Result {
    Record root;
    Arena memory;
    struct Held *held;
};

void result_init(Result *result);
void result_free(Result *result);
/* Keeps a resource until the result is freed. Returns it, or releases it and returns NULL. */
void *result_hold(Result *result, void *resource, void (*release)(void *));

#define NULL_VALUE ((Value){.kind = IS_NULL})
#define FLAG_VALUE(x) ((Value){.kind = IS_FLAG, .flag = (x)})
#define INTEGER_VALUE(x) ((Value){.kind = IS_INTEGER, .integer = (x)})
#define POSITION_VALUE(x) ((Value){.kind = IS_INTEGER, .is_position = true, .integer = (x) + 1})
#define REAL_VALUE(x) ((Value){.kind = IS_REAL, .real = (x)})
/* For text that outlives the result; text_value copies. */
#define STATIC_TEXT(x) ((Value){.kind = IS_TEXT, .text = (x)})

Value text_value(Result *result, const char *text);
Value record_value(Result *result);
Value computed_list(Result *result, List list);
/* An empty list, for list_append. */
Value growing_list(Result *result);
void list_append(Result *result, Value list, Value item);

/* Keys are not copied. Putting a key again replaces its value. A NULL record is ignored. */
void put(Record *record, const char *key, Value value);
void put_integer(Record *record, const char *key, int64_t value);
void put_text(Record *record, const char *key, const char *text);

/* Puts a table whose columns, named by a NULL-ended array, are filled with TABLE_ROW. With no
 * names, put whole columns into the record returned. */
Record *put_table(Record *record, const char *key, const char *const *columns);
#define TABLE_ROW(table, ...) table_append(table, (const Value[]){__VA_ARGS__})
void table_append(Record *table, const Value *cells);

/* A missing field reads as null, 0, "", an empty list or an empty table. */
Value get(const Record *record, const char *key);
bool has(const Record *record, const char *key);
int64_t get_integer(const Record *record, const char *key);
const char *get_text(const Record *record, const char *key);
const List *get_list(const Record *record, const char *key);
const Record *get_table(const Record *record, const char *key);
int64_t table_length(const Record *table);
Value table_cell(const Record *table, const char *key, int64_t row, Item *storage);

static inline Value list_get(const List *list, int64_t i, Item *storage) {
    return list->get(list, i, storage);
}

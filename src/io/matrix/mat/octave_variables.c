#include "io/matrix/mat/octave_variables.h"

#include <float.h>
#include <math.h>
#include <stdio.h>

#include "core/number.h"
#include "core/text.h"
#include "io/stream/scan.h"

enum { DEEPEST = 64, WORDS_SIZE = 64 };

/* The numbers that a record's keys give; each is -1 where the key is missing. */
typedef enum {
    KEY_ROWS,
    KEY_COLUMNS,
    KEY_NNZ,
    KEY_LENGTH,
    KEY_SIZE,
    KEY_NDIMS,
    KEY_COUNT
} OctaveKey;
static const char *const KEYS[KEY_COUNT] = {"rows", "columns", "nnz", "length", "size", "ndims"};

typedef struct {
    char name[WORDS_SIZE], type[WORDS_SIZE];
    int64_t key[KEY_COUNT];
    int64_t pages; /* the product of the dimensions after the second */
    bool orients_rows;
    const char *start, *data, *end;
} Record;

typedef struct {
    Context *ctx;
    const Input *input;
    const char *at; /* the next record, or the end */
    VariablePick variables;
    OctaveChoice *choice; /* once it is a case, a second walk gathers its parts */
    StoredCase *stored;
    CaseSearch cases;
} RecordWalk;

/* Where a record stands. */
typedef struct {
    const char *parent; /* its path */
    int64_t element;    /* counted from 1 if the parent is a cell array, and otherwise 0 */
    const char *field;  /* where that cell array holds one field of a struct array; or NULL */
    bool is_only_element;
    bool is_field_list; /* the parent is a struct array */
    bool is_hidden;     /* it is inside a function or an index, and no matrix of the user's */
    int depth;
} Nesting;

bool octave_is_comment(const char *line) {
    return *skip_blanks(line) == '#' || *skip_blanks(line) == '%';
}

/* What follows "# KEY:", or NULL for any other line. */
static const char *value_of(const char *line, const char *key) {
    if (!octave_is_comment(line))
        return NULL;
    const char *at = line + strspn(line, "#% \t");
    size_t length = strlen(key);
    return strncasecmp(at, key, length) == 0 && at[length] == ':' ? skip_blanks(at + length + 1)
                                                                  : NULL;
}

static const char *next_filled_line(const char *line) {
    do
        line = next_line(line);
    while (*line && at_line_end(skip_blanks(line)));
    return line;
}

bool octave_starts_record(const char *line) {
    return value_of(line, "name") && value_of(next_filled_line(line), "type");
}

static void copy_words(const char *at, char words[WORDS_SIZE]) {
    size_t length = MIN((size_t)(line_end(at) - at), (size_t)WORDS_SIZE - 1);
    while (length > 0 && is_blank(at[length - 1]))
        length--;
    snprintf(words, WORDS_SIZE, "%.*s", (int)length, at);
}

bool octave_has_known_type(const char *line) {
    static const char last_words[] =
        "matrix|scalar|bool|string|sq_string|null_string|null_sq_string|null_matrix|struct|cell|"
        "range|double_range|handle|function|class|object|lazy_index";
    char type[WORDS_SIZE];
    copy_words(value_of(next_filled_line(line), "type"), type);
    const char *space = strrchr(type, ' ');
    return choice_index(last_words, space ? space + 1 : type) >= 0;
}

static bool scan_count(const char **at, int64_t *count) {
    char word[EXCERPT_SIZE];
    *at = scan_word(*at, word);
    return parse_integer(word, count) && *count >= 0;
}

static int64_t capped_product(int64_t a, int64_t b) {
    int64_t product;
    return __builtin_mul_overflow(a, b, &product) ? INT64_MAX : product;
}

static bool scan_dimensions(const char *line, Record *r) {
    bool valid = scan_count(&line, &r->key[KEY_ROWS]) && scan_count(&line, &r->key[KEY_COLUMNS]);
    for (int64_t i = 2, size; valid && i < r->key[KEY_NDIMS]; i++) {
        valid = scan_count(&line, &size);
        r->pages = valid ? capped_product(r->pages, size) : 0;
    }
    return valid;
}

/* Takes in a comment line, and moves *line on to the last line that belongs to it. */
static Status read_key(const RecordWalk *w, const char **line, Record *r) {
    const char *orientation = value_of(*line, "orient");
    r->orients_rows |= orientation && *orientation == 'r';
    for (OctaveKey key = 0; key < KEY_COUNT; key++) {
        const char *value = value_of(*line, KEYS[key]);
        if (value && !scan_count(&value, &r->key[key]))
            return FAIL_AT(w->ctx, w->input, *line, "'%s' must be a whole number", KEYS[key]);
    }
    if (!value_of(*line, "ndims"))
        return SPC_OK;
    *line = next_filled_line(*line);
    return scan_dimensions(*line, r)
               ? SPC_OK
               : FAIL_AT(w->ctx, w->input, *line, "expected the array's dimensions");
}

/* A string may hold lines that look like keys, so it is passed by its length. That can be off where
 * decoding changed the text, and then it is passed line by line. */
static const char *after_string_line(const RecordWalk *w, const char *line) {
    const char *value = value_of(line, "length"), *text = next_line(line);
    int64_t length;
    if (value && scan_count(&value, &length) && length < w->input->data + w->input->size - text &&
        text[length] == '\n')
        return text + length + 1;
    return text;
}

static Status read_record(RecordWalk *w, Record *r) {
    const char *type_line = next_filled_line(w->at), *line = next_line(type_line);
    const char *type = value_of(type_line, "type");
    *r = (Record){.key = {-1, -1, -1, -1, -1, -1}, .pages = 1, .start = w->at};
    copy_words(value_of(w->at, "name"), r->name);
    copy_words(type + (strncasecmp(type, "global ", 7) == 0 ? 7 : 0), r->type);
    bool is_string = strcasestr(r->type, "string") != NULL;
    while (*line && !octave_starts_record(line)) {
        if (!is_string && octave_is_comment(line))
            TRY(read_key(w, &line, r));
        else if (!r->data && !at_line_end(skip_blanks(line)))
            r->data = line;
        line = is_string ? after_string_line(w, line) : next_line(line);
    }
    r->data = r->data ? r->data : line;
    r->end = line;
    w->at = line;
    return context_poll(w->ctx);
}

bool octave_scan_range(const char *data, double *base, double *step, int64_t *count) {
    double limit = 0, *numbers[] = {base, &limit, step};
    for (size_t i = 0; data && i < COUNT_OF(numbers); i++)
        data = scan_real(skip_blanks(data), numbers[i]);
    if (!data || *step == 0)
        return false;
    double steps = floor((limit - *base) / *step * (1 + 4 * DBL_EPSILON));
    *count = (int64_t)fmin(fmax(steps + 1, 0), 0x1p62);
    return true;
}

static bool type_has(const Record *r, const char *word) {
    return strcasestr(r->type, word) != NULL;
}

static bool type_is(const Record *r, const char *types) {
    return choice_index(types, r->type) >= 0;
}

/* False for what is no matrix of numbers. */
static bool find_layout(const Record *r, OctaveMatrix *m) {
    if (type_is(r, "range|double_range")) {
        m->layout = OCTAVE_RANGE;
        m->rows = 1;
        return octave_scan_range(r->data, &(double){0}, &(double){0}, &m->columns);
    }
    if (type_is(r, "permutation matrix")) {
        m->layout = r->orients_rows ? OCTAVE_ROW_PERMUTATION : OCTAVE_COLUMN_PERMUTATION;
        m->rows = r->key[KEY_SIZE];
        m->columns = r->key[KEY_SIZE];
        return true;
    }
    if (type_is(r, "bool") || (type_has(r, "scalar") && !type_has(r, "struct"))) {
        m->rows = 1;
        m->columns = 1;
        return true;
    }
    if (type_has(r, "sparse"))
        m->layout = OCTAVE_SPARSE;
    else if (type_has(r, "diagonal"))
        m->layout = OCTAVE_DIAGONAL;
    else
        m->layout = r->key[KEY_NDIMS] >= 0 ? OCTAVE_BY_COLUMNS : OCTAVE_BY_ROWS;
    return type_has(r, "matrix") && r->pages == 1;
}

static Status offer(RecordWalk *w, const Record *r, const char *path) {
    OctaveMatrix m = {.is_complex = type_has(r, "complex"),
                      .is_single = type_has(r, "float"),
                      .rows = r->key[KEY_ROWS],
                      .columns = r->key[KEY_COLUMNS],
                      .nnz = r->key[KEY_NNZ],
                      .start = r->start,
                      .data = r->data,
                      .end = r->end};
    if (!find_layout(r, &m))
        return SPC_OK;
    if (m.rows < 0 || m.columns < 0 || (m.layout == OCTAVE_SPARSE && m.nnz < 0))
        return FAIL_AT(w->ctx, w->input, r->start, "the matrix %s does not give its size", path);
    snprintf(m.path, sizeof m.path, "%s", path);
    variable_offer(&w->variables, path, (uint64_t)m.rows, (uint64_t)m.columns);
    if (w->variables.pick.best + 1 == w->variables.pick.count)
        w->choice->matrix = m;
    if (m.is_complex || (m.layout != OCTAVE_BY_ROWS && m.layout != OCTAVE_BY_COLUMNS))
        return SPC_OK;
    case_offer(&w->cases, path, (uint64_t)m.columns);
    int table = w->choice->is_case ? case_table_at(w->choice->holder, path) : -1;
    if (table >= 0)
        w->choice->tables[table] = m;
    return SPC_OK;
}

static Status gather_bus_name(const RecordWalk *w, const Record *r, const Nesting *where) {
    VariablePath list;
    variable_path(list, w->choice->holder, "bus_name");
    if (where->element == 0 || strcmp(where->parent, list) != 0)
        return SPC_OK;
    const char *line = r->start;
    while (line < r->end && !value_of(line, "length"))
        line = next_line(line);
    line = line < r->end && type_has(r, "string") ? next_line(line) : "";
    return stored_case_add_name(w->ctx, w->stored, line, (size_t)(line_end(line) - line));
}

/* As Octave itself would address the variable. */
static void name_record(const Record *r, const Nesting *where, VariablePath path) {
    long long element = where->element;
    if (element == 0)
        variable_path(path, where->parent, r->name);
    else if (!where->field)
        snprintf(path, VARIABLE_PATH_SIZE, "%.200s{%lld}", where->parent, element);
    else if (where->is_only_element)
        variable_path(path, where->parent, where->field);
    else
        snprintf(path, VARIABLE_PATH_SIZE, "%.160s(%lld).%.63s", where->parent, element,
                 where->field);
}

static int64_t count_members(const Record *r) {
    if (type_is(r, "cell"))
        return capped_product(capped_product(MAX(r->key[KEY_ROWS], 0), MAX(r->key[KEY_COLUMNS], 0)),
                              r->pages);
    if (type_is(r, "scalar struct|struct|class|function handle"))
        return MAX(r->key[KEY_LENGTH], 0);
    return type_is(r, "lazy_index");
}

static Status walk_record(RecordWalk *w, const Nesting *where) {
    Record r;
    VariablePath path;
    if (where->depth > DEEPEST)
        return FAIL_AT(w->ctx, w->input, w->at, "variables are nested more than %d deep", DEEPEST);
    TRY(read_record(w, &r));
    name_record(&r, where, path);
    if (!where->is_hidden)
        TRY(offer(w, &r, path));
    if (w->choice->is_case)
        TRY(gather_bus_name(w, &r, where));
    int64_t members = count_members(&r);
    bool is_cell = type_is(&r, "cell"), holds_field = is_cell && where->is_field_list;
    Nesting inside = {.parent = holds_field ? where->parent : path,
                      .field = holds_field ? r.name : NULL,
                      .is_only_element = members == 1,
                      .is_field_list = type_is(&r, "struct|class"),
                      .is_hidden = where->is_hidden || type_is(&r, "function handle|lazy_index"),
                      .depth = where->depth + 1};
    for (int64_t i = 0; i < members; i++) {
        if (*w->at == '\0')
            return FAIL_AT(w->ctx, w->input, r.start, "the file is cut short inside %s", path);
        inside.element = is_cell ? i + 1 : 0;
        TRY(walk_record(w, &inside));
    }
    return SPC_OK;
}

static Status walk_file(RecordWalk *w) {
    w->at = w->input->data;
    while (*w->at && !octave_starts_record(w->at))
        w->at = next_line(w->at);
    while (*w->at)
        TRY(walk_record(w, &(Nesting){.parent = ""}));
    return SPC_OK;
}

Status octave_choose(Context *ctx, const Input *input, const char *wanted, OctaveChoice *choice,
                     StoredCase *stored) {
    RecordWalk w = {ctx, input, NULL, variable_pick(wanted), choice, stored};
    const char *holder;
    TRY(walk_file(&w));
    if (w.variables.pick.count == 0)
        return FAIL_AT_LINE(ctx, input, 0, "no numeric matrix is here in Octave's text format");
    TRY(input_blame(ctx, case_choose(ctx, &w.cases, wanted, &holder), input, 0));
    choice->has_dynamics = variables_have_dynamics(&w.variables);
    if (!holder)
        return input_blame(ctx, variable_settle(ctx, &w.variables), input, 0);
    choice->is_case = true;
    snprintf(choice->holder, sizeof choice->holder, "%s", holder);
    return walk_file(&w);
}

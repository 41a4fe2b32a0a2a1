#include "io/workspace/workspace_file.h"

#include <inttypes.h>

#include "core/number.h"
#include "core/text.h"
#include "io/matrix/exchange/matrix_market.h"
#include "io/stream/escape.h"
#include "io/stream/scan.h"
#include "io/workspace/grid_lines.h"
#include "io/workspace/recipe_lines.h"

static const char BANNER[] = "@spcospark-workspace";
typedef enum {
    MATRIX_SECTION,
    GRID_SECTION,
    RECIPE_SECTION,
    CURRENT_SECTION,
    END_SECTION,
    DYNAMICS_SECTION /* and one more for each further TimeBase */
} WorkspaceSection;

Status pattern_set_add(Context *ctx, PatternSet *set, const char *name, Pattern *pattern) {
    AUTO_FREE char *copy = mem_text(name);
    if (!copy || !RESERVE(set->at, set->capacity, set->count + 1))
        return OUT_OF_MEMORY(ctx);
    set->at[set->count++] = (NamedPattern){TAKE(copy), pattern_retain(pattern)};
    return SPC_OK;
}

void pattern_set_free(PatternSet *set) {
    for (size_t i = 0; i < set->count; i++) {
        free(set->at[i].name);
        pattern_drop(&set->at[i].pattern);
    }
    free(set->at);
    *set = (PatternSet){0};
}

static void write_heading(FILE *file, const char *kind, const char *name) {
    fprintf(file, "@%s ", kind);
    escape_text(file, name);
    putc('\n', file);
}

static Status write_pattern(Context *ctx, FILE *file, const char *name, const Pattern *p) {
    write_heading(file, p->grid ? "grid" : "matrix", name);
    if (p->grid)
        grid_lines_write(file, p->grid);
    else
        TRY(matrix_market_write(ctx, file, p));
    if (!p->dynamics)
        return SPC_OK;
    const char *time = time_base_name(p->dynamics->time);
    write_heading(file, time ? time : "dynamics", name);
    return matrix_market_write(ctx, file, p->dynamics->a);
}

Status workspace_file_write(Context *ctx, FILE *file, const void *content) {
    const PatternSet *set = content;
    fprintf(file, "%s %d\n", BANNER, WORKSPACE_VERSION);
    for (size_t i = 0; i < set->count; i++) {
        const Pattern *p = set->at[i].pattern;
        TRY(write_pattern(ctx, file, set->at[i].name, p));
        if (!p->recipe)
            continue;
        write_heading(file, "recipe", set->at[i].name);
        recipe_lines_write(file, p->recipe);
    }
    if (set->count > 0)
        write_heading(file, "current", set->at[set->current].name);
    fputs("@end\n", file);
    return SPC_OK;
}

static const char *skip_space(const char *at) {
    return at + strspn(at, " \t\n");
}

Likeness workspace_file_detect(const Input *input) {
    return strncasecmp(skip_space(input->data), BANNER, sizeof BANNER - 1) == 0 ? CERTAIN : UNLIKE;
}

static Status check_version(Context *ctx, const Input *input) {
    char word[EXCERPT_SIZE];
    int64_t version;
    if (!workspace_file_detect(input))
        return FAIL_AT_LINE(ctx, input, 1,
                            "this is not a workspace file; 'load' reads a single pattern");
    const char *at = scan_word(skip_space(input->data) + sizeof BANNER - 1, word);
    if (!parse_integer(word, &version) || version < 1)
        return FAIL_AT(ctx, input, at, "'%s' is not a workspace version", word);
    if (version > WORKSPACE_VERSION)
        return FAIL_AT(ctx, input, at,
                       "this workspace is of version %" PRId64 ", and this program reads up to "
                       "version %d; it needs a newer spcospark-shell",
                       version, WORKSPACE_VERSION);
    return at_line_end(skip_blanks(at))
               ? SPC_OK
               : FAIL_AT(ctx, input, at, "there is stray text after the version");
}

static size_t find_name(const PatternSet *set, const char *name) {
    size_t i = 0;
    while (i < set->count && strcmp(set->at[i].name, name) != 0)
        i++;
    return i;
}

static Status read_pattern(Context *ctx, WorkspaceSection kind, Input *body, Pattern **out) {
    if (kind == GRID_SECTION)
        return grid_lines_read(ctx, body, out);
    AUTO(reading_free) Reading reading = {0};
    TRY(matrix_market_read(ctx, body, &(ReadOptions){.keeps_every_key = true}, &reading));
    return input_blame(ctx, triplets_to_pattern(ctx, &reading.triplets, true, NULL, out), body, 1);
}

static Status read_dynamics(Context *ctx, TimeBase time, Input *body, Pattern *c) {
    AUTO(pattern_drop) Pattern *a = NULL;
    Input whole = {body->name};
    if (!c || c->origin)
        return FAIL_AT_LINE(ctx, &whole, body->lines_before,
                            "dynamics must name an earlier matrix that has none yet");
    TRY(read_pattern(ctx, MATRIX_SECTION, body, &a));
    return input_blame(ctx, dynamics_attach(ctx, c, a, time), body, 1);
}

/* The body's line 0 is the heading. */
static Status read_section(Context *ctx, const char *heading, Input *body, PatternSet *set,
                           bool *ended) {
    char word[EXCERPT_SIZE], name[LABEL_LIMIT + 2];
    Input whole = {body->name};
    unescape_line(scan_word(heading, word), name, sizeof name);
    int kind =
        choice_index("@matrix|@grid|@recipe|@current|@end|@dynamics|@continuous|@sampled", word);
    size_t place = find_name(set, name);
    *ended = kind == END_SECTION;
    if (kind == END_SECTION || kind == CURRENT_SECTION) {
        set->current = kind == CURRENT_SECTION ? place : set->current;
        if (*skip_space(body->data) || (*ended ? *name != '\0' : place == set->count))
            return FAIL_AT_LINE(ctx, &whole, body->lines_before,
                                "%s names no pattern, or has stray text after it", word);
        return SPC_OK;
    }
    if (kind >= DYNAMICS_SECTION)
        return read_dynamics(ctx, (TimeBase)(kind - DYNAMICS_SECTION), body,
                             place < set->count ? set->at[place].pattern : NULL);
    if (kind == RECIPE_SECTION && place < set->count && !set->at[place].pattern->recipe)
        return recipe_lines_read(ctx, body, &set->at[place].pattern->recipe);
    if (kind == RECIPE_SECTION)
        return FAIL_AT_LINE(ctx, &whole, body->lines_before,
                            "@recipe must name an earlier pattern that has none yet");
    if (kind < 0 || !*name || strlen(name) > LABEL_LIMIT || !utf8_valid(name) || place < set->count)
        return FAIL_AT_LINE(ctx, &whole, body->lines_before,
                            "expected @matrix or @grid, and a name that is not used yet");
    AUTO(pattern_drop) Pattern *pattern = NULL;
    TRY(read_pattern(ctx, (WorkspaceSection)kind, body, &pattern));
    return pattern_set_add(ctx, set, name, pattern);
}

Status workspace_file_read(Context *ctx, Input *input, PatternSet *set) {
    TRY(check_version(ctx, input));
    const char *at = skip_space(next_line(skip_space(input->data)));
    int64_t line = input_line_at(input, at);
    bool ended = false;
    while (*at && !ended) {
        const char *start = next_line(at), *end = start;
        int64_t heading_line = line++;
        for (; *end && *skip_blanks(end) != '@'; end = next_line(end))
            line++;
        Input body = {input->name, input->data + (start - input->data), (size_t)(end - start),
                      .lines_before = heading_line};
        char following = *end;
        body.data[body.size] = '\0';
        TRY(read_section(ctx, at, &body, set, &ended));
        body.data[body.size] = following;
        at = end;
    }
    if (!ended || *at)
        return FAIL_AT_LINE(ctx, input, line,
                            ended ? "there is more after @end"
                                  : "the workspace is cut short: it has no @end");
    return SPC_OK;
}

#include "io/recognise.h"

#include <string.h>
#include <sys/stat.h>

#include "io/formats.h"
#include "io/load.h"
#include "io/network/meters.h"
#include "io/signs.h"
#include "io/stream/archive_files.h"
#include "io/stream/decode.h"
#include "io/stream/inflate.h"
#include "io/stream/scan.h"
#include "io/table/dialect.h"

enum { HEAD_SIZE = 4096, SMALL_FILE = 1 << 20, LARGEST_READ = 1 << 29, TITLE_ROWS = 8 };

/* A file that is not understood is no error here. */
static Status forgive(Status status) {
    return status == SPC_ERROR ? SPC_OK : status;
}

/* Leaves *loaded NULL if `load` would refuse it. */
static Status try_loading(Context *ctx, const Input *input, const char *format, Pattern **loaded) {
    AUTO(input_free) Input copy = {0};
    TRY(input_from_memory(ctx, input->name, input->data, input->size, &copy));
    return forgive(load_input(ctx, &copy, &(ReadOptions){.format = format}, loaded));
}

static int64_t count_content_lines(const char *text) {
    int64_t count = 0;
    for (const char *at = text; *at; at = next_line(at))
        count += !at_line_end(at + strspn(at, " \t,;")) && !reads_as_comment(at);
    return count;
}

static bool has_spaced_label(const Pattern *p) {
    LabelBuffer buffer;
    for (Axis axis = ROWS; axis <= COLUMNS; axis++)
        for (int32_t i = 0; i < pattern_count(p, axis); i++)
            if (strchr(labels_get(p->labels[axis], i, &buffer), ' '))
                return true;
    return false;
}

/* The readers are lenient, and also make a matrix of "To do: ring Ann" or of a column of figures.
 */
static bool is_convincing(const Pattern *p, const Input *text, const Format *format) {
    int64_t lines = count_content_lines(text->data);
    if (format != format_named("sensors")) {
        int64_t lines_used = p->m > 1 ? MAX(p->m, p->nnz) : 1; /* triplets have one an entry */
        return p->n > 1 && p->nnz > 0 && 2 * lines_used >= lines;
    }
    bool shares_states = p->nnz > p->n;
    return strstr(text->data, ": ") && !strchr(text->data, '{') &&
           (shares_states || (p->m == lines && !has_spaced_label(p)));
}

/* In a table that save wrote, cost may be one state among others. */
static bool lists_costs(const Cells *cells) {
    size_t column;
    if (dialect_is_ours(cells->input->data))
        return cells->row_count > 0 && cells->rows[0].filled == 2 &&
               cells_find_heading(cells, 0, "cost|price", &column);
    for (size_t row = 0; row < MIN(cells->row_count, TITLE_ROWS); row++)
        if (cells->rows[row].filled > 1 && cells_find_heading(cells, row, "cost|price", &column))
            return !cells_find_heading(cells, row, "from|source", &column); /* as streams have */
    return false;
}

static Status recognise_by_headings(Context *ctx, const Input *text, bool is_table,
                                    FileKind *kind) {
    AUTO(cells_free) Cells cells = {0};
    Status status = cells_read(ctx, text, 0, &cells);
    if (status == SPC_OK && cells_list_meters(&cells))
        *kind = KIND_METERS;
    else if (status == SPC_OK && is_table && lists_costs(&cells))
        *kind = KIND_COSTS;
    return forgive(status);
}

/* Tables and sensor lists have no banner, so much else looks like them. */
static Status recognise_loose_text(Context *ctx, const Input *text, const Format *format,
                                   FileKind *kind) {
    if (looks_like_results(text->data)) {
        *kind = KIND_RESULTS;
        return SPC_OK;
    }
    if (looks_like_readings(text->data)) {
        *kind = KIND_READINGS;
        return SPC_OK;
    }
    bool is_table = format != format_named("sensors"), is_ours = format->detect(text) == CERTAIN;
    if (is_table || !is_ours)
        TRY(recognise_by_headings(ctx, text, is_table, kind));
    if (*kind != KIND_UNKNOWN || looks_like_commands(text->data))
        return SPC_OK;
    if (is_ours) {
        *kind = format->kind;
        return SPC_OK;
    }
    AUTO(pattern_drop) Pattern *p = NULL;
    TRY(try_loading(ctx, text, NULL, &p));
    if (!p) /* it may only have been in doubt between a table and triplets */
        TRY(try_loading(ctx, text, "table", &p));
    if (p && (p->is_flowsheet || is_convincing(p, text, format)))
        *kind = p->is_flowsheet ? KIND_STREAMS : KIND_MATRIX;
    return SPC_OK;
}

static Status recognise_variables(Context *ctx, const Input *text, FileKind *kind) {
    AUTO(pattern_drop) Pattern *p = NULL;
    TRY(try_loading(ctx, text, NULL, &p));
    *kind = p && p->grid ? KIND_NETWORK : KIND_MATRIX;
    return SPC_OK;
}

static Status recognise_text(Context *ctx, Input *input, FileKind *kind) {
    TRY(input_decode(ctx, input, NULL));
    const Format *format = format_detect(input, TEXT);
    if (input->data[strspn(input->data, " \t\n")] == '\0')
        *kind = KIND_NONE;
    else if (format->is_loose)
        return recognise_loose_text(ctx, input, format, kind);
    else if (format->has_variables)
        return recognise_variables(ctx, input, kind);
    else
        *kind = format->kind;
    return SPC_OK;
}

/* Of an archive that is no format itself, only one file would be looked at, and all be lost. */
static Status find_archive_format(Context *ctx, Input archive, Reading *reading,
                                  const Format **format) {
    AUTO(members_free) Members members = {0};
    TRY(members_read(ctx, &archive, reading, &members));
    archive.members = &members;
    *format = format_detect(&archive, ARCHIVE);
    return SPC_OK;
}

static Status recognise_input(Context *ctx, Input *input, FileKind *kind) {
    Reading reading = {.allowance = unpacking_allowance(input->size)};
    bool was_compressed;
    TRY(decompress(ctx, input, &reading, &was_compressed));
    const Format *format = format_detect(input, BINARY);
    if (is_archive(input))
        TRY(find_archive_format(ctx, *input, &reading, &format));
    else if (!format)
        return recognise_text(ctx, input, kind);
    if (!format || !format->read)
        return SPC_OK;
    AUTO(pattern_drop) Pattern *p = NULL;
    TRY(try_loading(ctx, input, NULL, &p)); /* it may hold a network, or many variables */
    if (p)
        *kind = p->grid ? KIND_NETWORK : format->kind;
    return SPC_OK;
}

/* A large file with a sure sign at its start need not be read. */
static FileKind kind_by_head(const char *path) {
    char head[HEAD_SIZE + 1] = "";
    FILE *file = fopen(path, "re");
    if (!file)
        return KIND_UNKNOWN;
    Input input = {.data = head, .size = fread(head, 1, HEAD_SIZE, file)};
    fclose(file);
    if (strlen(head) < input.size)
        return KIND_UNKNOWN;
    const Format *format = format_detect(&input, TEXT);
    bool may_be_list = dialect_is_ours(head) && line_end(head) - head < EXCERPT_SIZE * 2;
    bool is_sure = format->detect(&input) == CERTAIN && !format->has_variables;
    return is_sure && !may_be_list ? format->kind : KIND_UNKNOWN;
}

Status recognise_file(Context *ctx, const char *path, FileKind *kind) {
    struct stat about;
    *kind = stat(path, &about) == 0 && about.st_size > 0 ? KIND_UNKNOWN : KIND_NONE;
    if (*kind == KIND_UNKNOWN && about.st_size > SMALL_FILE)
        *kind = kind_by_head(path);
    if (*kind != KIND_UNKNOWN || about.st_size > LARGEST_READ)
        return SPC_OK;
    Context quiet = {.cancel = ctx->cancel, .threads = ctx->threads};
    AUTO(input_free) Input input = {0};
    Status status = input_read(&quiet, strcmp(path, "-") == 0 ? "./-" : path, &input);
    if (status == SPC_OK)
        status = recognise_input(&quiet, &input, kind);
    if (forgive(status) == SPC_NO_MEMORY)
        context_set_error(ctx, "not enough memory to see what %s holds; --force replaces it", path);
    TRY(context_poll(ctx));
    return forgive(status);
}

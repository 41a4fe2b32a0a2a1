#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <string.h>
#include <sys/stat.h>

#include "commands/shared/builtin.h"
#include "dispatch/call.h"
#include "io/stream/input.h"

enum { GAP = 2 };

static void add_entry(Call *call, Record *table, const char *folder, const char *name) {
    char path[2 * PATH_MAX];
    struct stat about;
    snprintf(path, sizeof path, "%s%s", folder, name);
    bool is_known = stat(path, &about) == 0, is_folder = is_known && S_ISDIR(about.st_mode);
    TABLE_ROW(table, text_value(&call->result, name), FLAG_VALUE(is_folder),
              is_known && !is_folder ? INTEGER_VALUE(about.st_size) : NULL_VALUE);
}

/* `folder` ends in a slash. As in other shells, a name that starts with a dot must be asked for. */
static Status list_matching(Call *call, const char *folder, const char *wildcard) {
    struct dirent **entries;
    int count = scandir(folder, &entries, NULL, alphasort);
    if (count < 0)
        return FAIL(call->ctx, "cannot list %s: %s", folder, strerror(errno));
    Record *table =
        put_table(call->record, "table", (const char *[]){"name", "is_folder", "bytes", NULL});
    for (int i = 0; i < count; i++) {
        const char *name = entries[i]->d_name;
        if ((name[0] != '.' || wildcard[0] == '.') && wildcard_matches(wildcard, name))
            add_entry(call, table, folder, name);
        free(entries[i]);
    }
    free(entries);
    return SPC_OK;
}

static Status run_ls(Call *call) {
    const char *path = arg_given(call, "PATH") ? arg_text(call, "PATH") : ".";
    const char *name = path_base(path);
    char folder[PATH_MAX];
    struct stat about;
    if (stat(path, &about) == 0 && S_ISDIR(about.st_mode)) {
        snprintf(folder, sizeof folder, "%s/", path);
        return list_matching(call, folder, "*");
    }
    snprintf(folder, sizeof folder, "%s%.*s", name == path ? "./" : "", (int)(name - path), path);
    TRY(list_matching(call, folder, name));
    if (table_length(get_table(call->record, "table")) == 0)
        return FAIL(call->ctx, "no file matches '%s'", path);
    return SPC_OK;
}

/* In columns, each read from the top down. */
static void describe_ls(const Call *call, Printer *out) {
    const Record *table = get_table(call->record, "table");
    int64_t count = table_length(table);
    int width = 1;
    Item item;
    for (int64_t i = 0; i < count; i++) {
        int own = text_width(table_cell(table, "name", i, &item).text) + 1 + GAP;
        width = MAX(width, own);
    }
    int64_t columns = MAX((out->width + GAP) / width, 1), rows = (count + columns - 1) / columns;
    for (int64_t row = 0; row < rows; row++) {
        for (int64_t i = row; i < count; i += rows) {
            print_padding(out, (int)(i / rows) * width);
            print_text(out, table_cell(table, "name", i, &item).text);
            print_text(out, table_cell(table, "is_folder", i, &item).flag ? "/" : "");
        }
        print_newline(out);
    }
}

const Command LS_COMMAND = {
    .name = "ls",
    .group = "Shell",
    .summary = "List files",
    .details = "For the patterns in the workspace, use list.",
    .example = "ls *.csv",
    .parameters = PARAMETERS({"PATH", ARG_PATH, .help = "a folder, or a name with wildcards"}),
    .run = run_ls,
    .describe = describe_ls,
};

#include "lua/studies.h"

#include <dirent.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#include "core/memory.h"
#include "core/text.h"
#include "dispatch/run.h"
#include "session/shipped.h"

static bool is_file(const char *path) {
    struct stat about;
    return stat(path, &about) == 0 && !S_ISDIR(about.st_mode);
}

static int is_script(const struct dirent *entry) {
    const char *dot = strrchr(entry->d_name, '.');
    return dot && strcmp(dot, ".lua") == 0;
}

Status studies_list(Context *ctx, Words *names) {
    char folder[PATH_MAX];
    struct dirent **entries = NULL;
    int count = scandir(shipped_studies(folder), &entries, is_script, alphasort);
    Status status = SPC_OK;
    for (int i = 0; i < count; i++) {
        entries[i]->d_name[strlen(entries[i]->d_name) - strlen(".lua")] = '\0';
        if (status == SPC_OK)
            status = words_add(ctx, names, entries[i]->d_name, false);
        free(entries[i]);
    }
    free(entries);
    return status;
}

Status studies_resolve(Context *ctx, const char *name, char path[PATH_MAX]) {
    char folder[PATH_MAX];
    bool bare = !strpbrk(name, "/.") && strcmp(name, "-") != 0;
    if (bare && snprintf(path, PATH_MAX, "%s/%s.lua", shipped_studies(folder), name) < PATH_MAX &&
        is_file(path))
        return SPC_OK;
    snprintf(path, PATH_MAX, "%s", name);
    if (!bare || is_file(path))
        return SPC_OK;
    AUTO(words_free) Words names = {0};
    TRY(studies_list(ctx, &names));
    context_set_error(ctx, "'%s' is neither a file nor a study; the studies are", name);
    for (size_t i = 0; i < names.count; i++)
        context_set_error(ctx, "%s%s %s", ctx->error, i > 0 ? "," : "", names.at[i].text);
    return SPC_ERROR;
}

/* A study knows its own options. */
static Status explain_study(Call *call, const char *name) {
    AUTO(call_free) Call study;
    const Command *run = session_find_command(call->session, "run");
    call_init(&study, call->session, run);
    TRY(call_set(&study, &run->parameters[0], name));
    TRY(words_add(call->ctx, &study.rest, "--help", false));
    TRY(call_run(&study));
    const List *lines = get_list(study.record, "text");
    Value text = growing_list(&call->result);
    for (int64_t i = 0; i < lines->count; i++)
        list_append(&call->result, text,
                    text_value(&call->result, list_get(lines, i, &(Item){0}).text));
    put_text(call->record, "topic", name);
    put(call->record, "text", text);
    return SPC_OK;
}

const Studies BUNDLED_STUDIES = {.list = studies_list, .explain = explain_study};

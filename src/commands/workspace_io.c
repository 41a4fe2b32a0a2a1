/* The command `workspace`. */
#include "commands/workspace_io.h"

#include <string.h>

#include "commands/builtin.h"
#include "commands/call.h"
#include "commands/recovery.h"
#include "io/decode.h"
#include "io/output.h"
#include "io/save.h"
#include "io/workspace_file.h"
#include "result/lists.h"

enum { SAVE, LOAD, RECOVER, DISCARD };

Status workspace_save(Session *session, const char *path) {
    Workspace *workspace = &session->workspace;
    AUTO(pattern_set_free) PatternSet set = {0};
    for (size_t i = 0; i < workspace->count; i++) {
        Slot *slot = workspace->slots[i];
        TRY(pattern_set_add(&session->ctx, &set, slot->name, slot_pattern(slot)));
        set.current = slot == workspace->current ? i : set.current;
    }
    TRY(output_write(&session->ctx, path, workspace_file_write, &set));
    for (size_t i = 0; i < set.count; i++)
        workspace_mark_saved(workspace, set.at[i].pattern);
    recovery_release(session);
    return SPC_OK;
}

/* Recovered work never hides a pattern: it takes NAME-2, NAME-3 and so on. */
static const char *free_name(const Workspace *workspace, const char *name,
                             char spare[LABEL_LIMIT]) {
    const char *candidate = name;
    for (int copy = 2; workspace_find(workspace, candidate); copy++, candidate = spare)
        snprintf(spare, LABEL_LIMIT, "%s-%d", strlen(name) < LABEL_LIMIT - 16 ? name : "recovered",
                 copy);
    return candidate;
}

static Status load_workspace(Call *call, const char *path, bool recovering, Value names) {
    Workspace *workspace = &call->session->workspace;
    AUTO(input_free) Input input = {0};
    AUTO(pattern_set_free) PatternSet set = {0};
    TRY(input_read_text(call->ctx, path, &input));
    TRY(workspace_file_read(call->ctx, &input, &set));
    Slot *current = workspace->current;
    for (size_t i = 0; i < set.count; i++) {
        char spare[LABEL_LIMIT];
        const char *name =
            recovering ? free_name(workspace, set.at[i].name, spare) : set.at[i].name;
        TRY(workspace_store(call->ctx, workspace, name, set.at[i].pattern));
        if (!recovering)
            workspace_mark_saved(workspace, set.at[i].pattern);
        current = i == set.current ? workspace_find(workspace, name) : current;
        list_append(&call->result, names, text_value(&call->result, name));
    }
    workspace->current = current;
    return SPC_OK;
}

static Status recover(Call *call, bool discard, Value names) {
    Session *session = call->session;
    AUTO(words_free) Words paths = {0};
    TRY(recovery_list(session, &paths));
    if (paths.count == 0)
        return FAIL(call->ctx, "no earlier shell has left unsaved work");
    put_integer(call->record, "shells", discard ? (int64_t)paths.count : 1);
    for (size_t i = 0; discard && i < paths.count; i++)
        remove(paths.at[i].text);
    if (discard)
        return SPC_OK;
    TRY(load_workspace(call, paths.at[0].text, true, names));
    if (paths.count > 1)
        context_note(call->ctx,
                     "%zu more shell%s left work; 'workspace recover' again brings the next",
                     paths.count - 1, plural((int64_t)paths.count - 1));
    return words_add(call->ctx, &session->recovered, paths.at[0].text, false);
}

static Status run_workspace(Call *call) {
    int action = arg_choice(call, "ACTION");
    const char *path = arg_text(call, "FILE");
    if ((action <= LOAD) != (path != NULL))
        return FAIL(call->ctx, "usage: workspace save FILE, load FILE, recover or discard");
    Value names = growing_list(&call->result);
    put_text(call->record, "action", arg_text(call, "ACTION"));
    put_text(call->record, "file", path);
    put(call->record, "patterns", names);
    if (action > LOAD)
        return recover(call, action == DISCARD, names);
    TRY(session_check_input(call->session, path));
    if (action == LOAD)
        return load_workspace(call, path, false, names);
    TRY(spare_data_file(call->ctx, path, "@spcospark"));
    for (size_t i = 0; i < call->session->workspace.count; i++)
        list_append(&call->result, names,
                    text_value(&call->result, call->session->workspace.slots[i]->name));
    return workspace_save(call->session, path);
}

static void describe_workspace(const Call *call, Printer *out) {
    static const char *const verbs[] = {"Saved", "Loaded", "Recovered"};
    int action = arg_choice(call, "ACTION");
    if (action == DISCARD) {
        print_line(out, "Discarded the unsaved work of earlier shells.");
        return;
    }
    print(out, "%s: ", verbs[action]);
    print_list(out, 2, get_list(call->record, "patterns"));
}

const Command WORKSPACE_COMMAND = {
    .name = "workspace",
    .group = "Workspace",
    .summary = "Save or load all patterns, or recover unsaved work",
    .details = "The file keeps every pattern whole, but not its undo history. Loading adds to the "
               "workspace; where a name was taken, undo brings the old pattern back. A prompt that "
               "ends with unsaved changes keeps them for recover, until discard.",
    .example = "workspace save audit.spcw",
    .parameters = {{"ACTION", ARG_CHOICE, "save|load|recover|discard", "what to do", true},
                   {"FILE", ARG_PATH, .help = "for save and load"}},
    .run = run_workspace,
    .describe = describe_workspace,
    .silent_in_csv = true,
};

#include <stdio.h>
#include <string.h>

#include "commands/shared/builtin.h"
#include "dispatch/call.h"
#include "dispatch/recipe.h"
#include "io/guard.h"
#include "io/stream/output.h"
#include "session/persistence.h"
#include "session/recovery.h"
#include "session/save_guard.h"

enum { SAVE, LOAD, RECOVER, DISCARD };

static Status load_workspace(Call *call, const char *path, bool recovering, Value names) {
    AUTO(words_free) Words loaded = {0};
    AUTO(pattern_set_free) PatternSet set = {0};
    TRY((recovering ? recovery_read : workspace_read_patterns)(call->ctx, path, &set));
    TRY(workspace_add(call->ctx, &call->session->workspace, set, recovering, &loaded));
    for (size_t i = 0; i < loaded.count; i++) {
        const char *name = loaded.at[i].text;
        list_append(&call->result, names, text_value(&call->result, name));
        if (!recovering)
            recipe_from_workspace(slot_pattern(workspace_find(&call->session->workspace, name)),
                                  path, name);
    }
    return recovering ? SPC_OK : save_guard_remember(call->session, path);
}

static Status save_workspace(Call *call, const char *path, Value names) {
    Session *session = call->session;
    bool force = arg_given(call, "--force");
    if (strcmp(path, "-") == 0 && session_is_attended(session))
        return FAIL(call->ctx, "standard output is for results; name a file, or /dev/stdout");
    TRY(guard_overwrite(call->ctx, path, KIND_WORKSPACE, force));
    if (!force)
        TRY(save_guard_check(session, path));
    for (size_t i = 0; i < session->workspace.count; i++)
        list_append(&call->result, names,
                    text_value(&call->result, session->workspace.slots[i]->name));
    TRY(workspace_write(call->ctx, &session->workspace, path));
    recovery_release(session);
    return save_guard_remember(session, path);
}

static Status recover(Call *call, bool discard, Value names) {
    Session *session = call->session;
    AUTO(words_free) Words paths = {0};
    TRY(recovery_list(session, &paths));
    if (paths.count == 0)
        return FAIL(call->ctx, "no earlier shell has left unsaved work");
    put_integer(call->record, "shells", discard ? (int64_t)paths.count : 1);
    for (size_t i = 0; discard && i < paths.count; i++)
        recovery_remove(paths.at[i].text);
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
    if (action != SAVE && arg_given(call, "--force"))
        return FAIL(call->ctx, "--force is for 'workspace save'");
    Value names = growing_list(&call->result);
    put_text(call->record, "action", arg_text(call, "ACTION"));
    put_text(call->record, "file", path);
    put(call->record, "patterns", names);
    if (action > LOAD)
        return recover(call, action == DISCARD, names);
    if (action == SAVE)
        return save_workspace(call, path, names);
    TRY(session_check_input(call->session, path));
    return load_workspace(call, path, false, names);
}

static void describe_workspace(const Call *call, Printer *out) {
    static const char *const verbs[] = {"Saved", "Loaded", "Recovered"};
    int action = arg_choice(call, "ACTION");
    if (action == DISCARD) {
        print_line(out, "Discarded the unsaved work of earlier shells.");
        return;
    }
    if (action == SAVE && output_is_standard(get_text(call->record, "file")))
        return;
    print(out, "%s: ", verbs[action]);
    print_list(out, 2, get_list(call->record, "patterns"));
}

const Command WORKSPACE_COMMAND = {
    .name = "workspace",
    .group = "Workspace",
    .summary = "Save or load all patterns, or recover unsaved work",
    .details = "The file keeps every pattern whole, but not its undo history. Loading adds to the "
               "workspace; where a name was taken, undo brings the old pattern back. A prompt that "
               "ends with unsaved changes, or that crashes or is killed, keeps its patterns for "
               "recover, until discard.",
    .example = "workspace save audit.spcw",
    .parameters = PARAMETERS(
        {"ACTION", ARG_CHOICE, "save|load|recover|discard", "what to do", true},
        {"FILE", ARG_PATH, .help = "for save and load"},
        {"--force", ARG_FLAG, .help = "replace a file of another kind, or with other patterns"}),
    .run = run_workspace,
    .describe = describe_workspace,
    .silent_in_csv = true,
};

/* Commands on the workspace's names: list, use, copy, rename, drop, undo and redo. */
#include "commands/builtin.h"
#include "commands/call.h"
#include "result/plain.h"

static Status find_slot(Call *call, Slot **slot) {
    *slot = call->name ? workspace_find(&call->session->workspace, call->name) : NULL;
    if (*slot && (!call->from_script || arg_given(call, call->command->parameters[0].name) ||
                  slot_pattern(*slot) == call->pattern))
        return SPC_OK;
    return FAIL(call->ctx, "this pattern is not in the workspace; assign it to spc.patterns.NAME");
}

static Status run_list(Call *call) {
    const Workspace *workspace = &call->session->workspace;
    Record *table = put_table(call->record, "table",
                              (const char *[]){"name", "m", "n", "nnz", "kind", "current", NULL});
    for (size_t i = 0; i < workspace->count; i++) {
        const Slot *slot = workspace->slots[i];
        const Pattern *p = slot_pattern(slot);
        TABLE_ROW(table, text_value(&call->result, slot->name), INTEGER_VALUE(p->m),
                  INTEGER_VALUE(p->n), INTEGER_VALUE(p->nnz),
                  STATIC_TEXT(p->grid ? "grid" : field_name(p->field)),
                  FLAG_VALUE(slot == workspace->current));
    }
    return SPC_OK;
}

static void describe_list(const Call *call, Printer *out) {
    const Record *table = get_table(call->record, "table");
    if (table_length(table) == 0)
        print_line(out, "No patterns yet. Try 'load FILE', 'example plant' or 'random 20 5'.");
    else
        print_table(out, table, NULL);
}

const Command LIST_COMMAND = {
    .name = "list",
    .group = "Workspace",
    .summary = "List the patterns",
    .example = "list",
    .run = run_list,
    .describe = describe_list,
};

static Status run_use(Call *call) {
    Slot *slot;
    TRY(find_slot(call, &slot));
    call->session->workspace.current = slot;
    put_size(call->record, call->name, call->pattern);
    return SPC_OK;
}

#define NAMED_PATTERN(name)                                                                        \
    { name, ARG_PATTERN, .help = "a pattern of the workspace", .required = true }

const Command USE_COMMAND = {
    .name = "use",
    .group = "Workspace",
    .summary = "Make a pattern the current one",
    .example = "use plant",
    .parameters = {NAMED_PATTERN("NAME")},
    .run = run_use,
    .describe = describe_size,
    .silent_in_csv = true,
};

static Status run_copy(Call *call) {
    call->from_script = false; /* a copy is made only to be named */
    call_make(call, pattern_retain(call->pattern), arg_text(call, "NEW"));
    return SPC_OK;
}

const Command COPY_COMMAND = {
    .name = "copy",
    .group = "Workspace",
    .summary = "Copy a pattern under a new name",
    .details = "The copy becomes current. If the name was taken, undo brings the old one back.",
    .example = "copy plant trial",
    .parameters = {NAMED_PATTERN("OLD"),
                   {"NEW", ARG_NEW_NAME, .help = "the copy's name", .required = true}},
    .run = run_copy,
    .describe = describe_size,
    .silent_in_csv = true,
};

static Status run_rename(Call *call) {
    Slot *slot;
    TRY(find_slot(call, &slot));
    put_size(call->record, arg_text(call, "NEW"), call->pattern);
    return workspace_rename(call->ctx, &call->session->workspace, slot, arg_text(call, "NEW"));
}

const Command RENAME_COMMAND = {
    .name = "rename",
    .group = "Workspace",
    .summary = "Rename a pattern",
    .example = "rename plant reactor",
    .parameters = {NAMED_PATTERN("OLD"),
                   {"NEW", ARG_NEW_NAME, .help = "a name that is not in use", .required = true}},
    .run = run_rename,
    .describe = describe_size,
    .silent_in_csv = true,
};

static Status run_drop(Call *call) {
    Slot *slot;
    TRY(find_slot(call, &slot));
    put_text(call->record, "name", call->name);
    workspace_drop(&call->session->workspace, slot);
    return SPC_OK;
}

static void describe_drop(const Call *call, Printer *out) {
    print_line(out, "Dropped %s.", get_text(call->record, "name"));
}

const Command DROP_COMMAND = {
    .name = "drop",
    .group = "Workspace",
    .summary = "Remove a pattern and its history",
    .example = "drop plant",
    .parameters = {NAMED_PATTERN("NAME")},
    .run = run_drop,
    .describe = describe_drop,
    .silent_in_csv = true,
};

static Status run_step(Call *call) {
    Slot *slot;
    TRY(find_slot(call, &slot));
    TRY(workspace_step(call->ctx, slot, call->command == &UNDO_COMMAND ? -1 : 1));
    put_size(call->record, call->name, slot_pattern(slot));
    return SPC_OK;
}

const Command UNDO_COMMAND = {
    .name = "undo",
    .group = "Look and edit",
    .summary = "Take back a pattern's last change",
    .details = "Each name remembers up to 100 changes.",
    .example = "undo",
    .parameters = {PATTERN_PARAMETER},
    .run = run_step,
    .describe = describe_size,
    .silent_in_csv = true,
};

const Command REDO_COMMAND = {
    .name = "redo",
    .group = "Look and edit",
    .summary = "Bring back what undo took",
    .example = "redo",
    .parameters = {PATTERN_PARAMETER},
    .run = run_step,
    .describe = describe_size,
    .silent_in_csv = true,
};

#include "dispatch/run.h"

#include "dispatch/hints.h"
#include "dispatch/recipe.h"
#include "session/autosave.h"

static Status check_required(Call *call) {
    int which = 0;
    for (const Parameter *p = call->command->parameters; p->name; p++) {
        bool given = arg_given(call, p->name) || (p->type == ARG_WORDS && call->rest.count > 0) ||
                     (p->type == ARG_PATTERN && call->patterns[which]);
        char usage[USAGE_SIZE];
        if (p->required && !given)
            return FAIL(call->ctx, "%s is missing; usage: %s", p->name,
                        command_usage(call->command, usage));
        which += p->type == ARG_PATTERN;
    }
    return SPC_OK;
}

static Status find_patterns(Call *call) {
    int which = 0;
    for (const Parameter *p = call->command->parameters; p->name; p++) {
        const char *value = arg_text(call, p->name);
        if (p->type != ARG_PATTERN || call->command->finds_own_pattern)
            continue;
        if (!call->patterns[which] && (value || !call->command->pattern_is_optional) &&
            call_use(call, which, value) != SPC_OK)
            return value ? hint_at_option(call->session, call->command, value) : SPC_ERROR;
        which++;
    }
    call->pattern = call->patterns[0];
    call->name = call->names[0];
    return SPC_OK;
}

static Status store_what_was_made(Call *call) {
    Workspace *workspace = &call->session->workspace;
    if (!call->made || ((call->from_script || call->is_only_lent) && !call_chosen_name(call)))
        return SPC_OK;
    TRY(workspace_store(call->ctx, workspace, call->made_name, call->made));
    if (call->made_is_saved)
        workspace_mark_saved(workspace, call->made);
    if (call->takes_over)
        workspace->current = workspace_find(workspace, call->made_name);
    return SPC_OK;
}

static Status run_and_store(Call *call) {
    double start = clock_seconds();
    TRY(check_required(call));
    TRY(find_patterns(call));
    AUTO(caution_log_free) CautionLog cautions = {0};
    caution_log_start(&cautions, call->ctx);
    const SuppliedFile *outer = call->ctx->supplied;
    call->ctx->supplied = call->supplied ? call->supplied : outer;
    Status status = call->command->run(call);
    call->ctx->supplied = outer;
    caution_log_stop(&cautions, call->ctx);
    if (call->session->settings[SETTING_TIMING] != 0)
        put(call->record, "seconds", REAL_VALUE(clock_seconds() - start));
    if (call->result.memory.failed) {
        call->is_verdict = false;
        return OUT_OF_MEMORY(call->ctx);
    }
    TRY(status);
    if (!call->outlives_interrupt)
        TRY(context_poll(call->ctx));
    recipe_extend(call, &cautions);
    return store_what_was_made(call);
}

/* A script that fails may have changed the workspace all the same. */
Status call_run(Call *call) {
    Status status = run_and_store(call);
    autosave_update(call->session);
    return status;
}

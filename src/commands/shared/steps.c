#include "commands/shared/steps.h"

#include <string.h>

#include "core/number.h"

static void show_progress(void *listener, const Progress *progress) {
    const Steps *s = listener;
    double share = s->seconds > 0 ? MIN((clock_seconds() - s->started) / s->seconds, 1) : 1;
    Progress whole = {s->task, s->weight_done + share * s->weight, s->total_weight};
    s->outer.on_progress(s->outer.listener, progress ? &whole : NULL);
}

static void show_note(void *listener, NoteKind kind, const char *text) {
    const Steps *s = listener;
    s->outer.on_note(s->outer.listener, kind, text);
}

void steps_begin(Steps *s, Call *call, double total_weight) {
    Context *ctx = call->ctx;
    double seconds = arg_real(call, "--time-limit", call->session->settings[SETTING_TIME_LIMIT]);
    *s = (Steps){
        call, *ctx, seconds, clock_seconds() + seconds, total_weight, .task = call->command->name};
    s->end = s->deadline;
    ctx->listener = s;
    ctx->on_progress = ctx->on_progress ? show_progress : NULL;
    ctx->on_note = ctx->on_note ? show_note : NULL;
}

void steps_free(Steps *s) {
    if (!s->call)
        return;
    Context *ctx = s->call->ctx;
    ctx->listener = s->outer.listener;
    ctx->on_progress = s->outer.on_progress;
    ctx->on_note = s->outer.on_note;
    for (int i = 0; i < s->count; i++)
        call_free(&s->calls[i]);
}

void steps_begin_round(Steps *s, double share, double total_weight) {
    double now = clock_seconds();
    s->deadline = now + share * (s->end - now);
    s->total_weight = total_weight;
    s->weight_done = s->weight = 0;
}

double steps_offer(const Steps *s, double weight) {
    double weight_left = MAX(s->total_weight - s->weight_done - s->weight, weight);
    return MAX(s->deadline - clock_seconds(), 0) * weight / weight_left;
}

void steps_skip(Steps *s, double weight) {
    s->weight_done += weight;
}

static double steps_next(Steps *s, const char *task, double weight) {
    s->seconds = steps_offer(s, weight);
    s->weight_done += s->weight;
    s->task = task;
    s->weight = weight;
    s->started = clock_seconds();
    return s->seconds;
}

double steps_next_layout(Steps *s, double weight) {
    (void)steps_next(s, "laying out", weight);
    return MAX(s->deadline - s->started, 0) / 2;
}

static Status set_option(Call *call, const char *name, const char *value) {
    return call_set(call, command_parameter(call->command, name), value);
}

/* The assets would turn the indices of sensors, or the critical ones, into another answer. */
static bool is_inherited(const Call *inner, const Parameter *p) {
    bool is_for_goal = command_parameter(inner->command, "--sigma") != NULL;
    return is_option(p) && command_parameter(inner->command, p->name) &&
           !arg_given(inner, p->name) && (is_for_goal || strcmp(p->name, "--assets") != 0);
}

static Status inherit_options(Call *inner, const Call *outer) {
    for (const Parameter *p = outer->command->parameters; p->name; p++)
        if (is_inherited(inner, p) && arg_given(outer, p->name))
            TRY(set_option(inner, p->name, arg_text(outer, p->name)));
    if (outer->patterns[1] && command_parameter(inner->command, "--from"))
        inner->patterns[1] = pattern_retain(outer->patterns[1]);
    return SPC_OK;
}

Status steps_run(Steps *s, Step step, const Call **done) {
    if (s->count == MOST_STEPS)
        return FAIL(s->call->ctx, "a command may take at most %d steps", MOST_STEPS);
    Call *inner = &s->calls[s->count++];
    call_init(inner, s->call->session, step.command);
    inner->pattern = inner->patterns[0] =
        pattern_retain(step.pattern ? step.pattern : s->call->pattern);
    inner->name = inner->names[0] = s->call->name;
    inner->patterns[1] = step.second ? pattern_retain(step.second) : NULL;
    inner->names[1] = s->call->name;
    inner->outer = s->call;
    inner->from_script = s->call->from_script;
    inner->wants_pattern = step.keeps_pattern;
    s->seconds = steps_next(s, step.command->name, step.weight);
    if (step.most_seconds > 0)
        s->seconds = MIN(s->seconds, step.most_seconds);
    TRY(set_option(inner, "--time-limit", format_real(s->seconds, (char[NUMBER_SIZE]){0})));
    for (const char *const *option = step.options; *option; option += 2)
        TRY(set_option(inner, option[0], option[1]));
    TRY(inherit_options(inner, s->call));
    TRY(step.command->run(inner));
    *done = inner;
    return inner->result.memory.failed ? OUT_OF_MEMORY(inner->ctx) : context_poll(inner->ctx);
}

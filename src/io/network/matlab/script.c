#include "io/network/matlab/script.h"

#include <math.h>
#include <string.h>

#include "io/network/matlab/assignment.h"
#include "io/network/matlab/constants.h"
#include "io/network/matlab/expression.h"
#include "io/network/matlab/stored.h"

enum { DEEPEST_BLOCK = 64, SPARE_CELLS = 1 << 22, SPARE_EFFORT = 1 << 25, EFFORT_PER_BYTE = 64 };

static const char RUNS_OTHER_CODE[] = "eval|evalc|evalin|assignin|run|source|load";
static const char HARMLESS[] = "clc|close|format|more|warning|tic|toc|figure|hold|drawnow|pause|"
                               "disp|display|fprintf|printf|error|assert|mpver";
static const Name EVERYTHING = {"", 0};

typedef enum { FAILS, HOLDS, MAY_HOLD } Truth;

typedef struct {
    Context *ctx;
    const Input *input;
    Script *script;
    Scratch scratch;
    Truth has_returned;
    bool is_opaque;
    bool shares_variables; /* with the functions that it calls: nested ones, or through global */
    int depth;
} Runner;

static Status run_range(Runner *r, size_t first, size_t end, bool is_sure);

static const Statement *statement_at(const Runner *r, size_t i) {
    return &r->script->statements.at[i];
}

static PathSegment step_for(Runner *r, const Statement *s, bool is_sure) {
    return (PathSegment){&r->scratch, &r->script->variables, s, is_sure && r->has_returned == FAILS,
                         r->is_opaque};
}

static Status finish_step(Runner *r, const Statement *s) {
    bool failed = r->scratch.memory.failed || r->script->variables.memory.failed;
    arena_free(&r->scratch.memory);
    if (failed)
        return OUT_OF_MEMORY(r->ctx);
    r->scratch.effort += (size_t)(s->end - s->start);
    if (scratch_is_spent(&r->scratch))
        return FAIL_AT_LINE(r->ctx, r->input, s->line,
                            "this computes too much to be followed; write the case out with "
                            "MATPOWER's savecase, and load that");
    return context_poll(r->ctx);
}

static void doubt_everything(Runner *r, const Statement *s) {
    r->scratch.effort += r->script->variables.count * sizeof(Doubt);
    variables_doubt(&r->script->variables, EVERYTHING, s);
    r->is_opaque = true;
}

/* False for anything but a list of names. */
static bool clear_variables(const PathSegment *step, const char *at) {
    if (!step->is_sure)
        return false;
    if (at == step->statement->end)
        variables_forget(step->variables, EVERYTHING);
    while (at < step->statement->end) {
        Name name = matlab_name(at);
        at = matlab_skip_blanks(at + name.length);
        if (name.length == 0 || *at == '*')
            return false;
        variables_forget(step->variables, name_is(name, "all") ? EVERYTHING : name);
    }
    return true;
}

/* The constants are known unless a variable hides them. */
static void define_constants(Runner *r, const PathSegment *step) {
    r->scratch.effort += step->variables->count * sizeof(Doubt);
    for (size_t i = 0; i < step->variables->count; i++) {
        Name name = step->variables->at[i]->name;
        const Constant *constant = constant_named(name);
        if (constant)
            assignment_set(step, name, numbers_scalar(step->scratch, constant->value));
    }
}

static bool increments(const Statement *s) {
    size_t length = (size_t)(s->end - s->start);
    return memmem(s->start, length, "++", 2) || memmem(s->start, length, "--", 2);
}

/* A function cannot touch its caller's variables, but a name without arguments may be a script. */
static bool call_may_change_variables(const Runner *r, const Statement *s, Name name) {
    if (name_is(name, RUNS_OTHER_CODE))
        return true;
    const char *rest = name.text + name.length;
    bool has_arguments = rest + strspn(rest, " \t\r()") < s->end;
    bool names_exception = s > statement_at(r, 0) && s[-1].line == s->line &&
                           name_is(matlab_name(s[-1].start), "catch");
    return !name_is(name, HARMLESS) && !names_exception && (r->shares_variables || !has_arguments);
}

static void run_command(Runner *r, const PathSegment *step) {
    const Statement *s = step->statement;
    Name name = matlab_name(s->start + strspn(s->start, "+-"));
    Family family = variables_family(step->variables, name);
    if (name.length == 0)
        return;
    if (family.first < family.end) {
        if (increments(s))
            variables_doubt(step->variables, name, s);
    } else if (name_is(name, "define_constants")) {
        define_constants(r, step);
    } else if (name_is(name, "global")) {
        r->shares_variables = true;
    } else if (name_is(name, "clear|clearvars")) {
        if (!clear_variables(step, matlab_skip_blanks(name.text + name.length)))
            doubt_everything(r, s);
    } else if (call_may_change_variables(r, s, name)) {
        doubt_everything(r, s);
    }
}

static Status run_plain(Runner *r, const Statement *s, bool is_sure) {
    PathSegment step = step_for(r, s, is_sure);
    if (!s->equals) {
        run_command(r, &step);
    } else if (!assignment_run(&step)) {
        Name called = matlab_name(matlab_skip_blanks(s->equals + 1));
        bool runs_code = name_is(called, RUNS_OTHER_CODE) && !name_is(called, "load");
        if (runs_code || (r->shares_variables && called.length > 0))
            doubt_everything(r, s);
    }
    if (s->is_odd)
        doubt_everything(r, s);
    return finish_step(r, s);
}

static Truth condition_of(Runner *r, const Statement *s) {
    Evaluator e = evaluator_at(&r->scratch, &r->script->variables, s, s->body);
    Numbers value = evaluate_up_to(&e, s->end);
    if (!value.known)
        return MAY_HOLD;
    r->scratch.effort += numbers_count(value);
    Truth truth = numbers_count(value) > 0 ? HOLDS : FAILS;
    for (size_t i = 0; i < numbers_count(value); i++) {
        if (isnan(value.cells[i]))
            return MAY_HOLD;
        truth = value.cells[i] == 0 ? FAILS : truth;
    }
    return truth;
}

static Status run_if(Runner *r, size_t opener, bool is_sure) {
    size_t closer = statement_at(r, opener)->closer;
    for (size_t i = opener; i < closer; i = statement_at(r, i)->next_clause) {
        const Statement *clause = statement_at(r, i);
        Truth truth = clause->kind == OTHER_CLAUSE ? HOLDS : condition_of(r, clause);
        TRY(finish_step(r, clause));
        is_sure &= truth != MAY_HOLD;
        if (truth != FAILS)
            TRY(run_range(r, i + 1, clause->next_clause, is_sure));
        if (truth == HOLDS)
            break;
    }
    return SPC_OK;
}

/* A block that may run any number of times, or in part: each pass may spread the doubts. */
static Status run_unsure(Runner *r, size_t opener) {
    size_t before;
    do {
        before = r->script->variables.doubts_widened;
        TRY(run_range(r, opener + 1, statement_at(r, opener)->closer, false));
    } while (r->script->variables.doubts_widened != before);
    return SPC_OK;
}

static bool has_jump(Runner *r, size_t opener) {
    size_t closer = statement_at(r, opener)->closer;
    r->scratch.effort += closer - opener;
    for (size_t i = opener; i < closer; i++)
        if (statement_at(r, i)->kind == JUMP_STATEMENT)
            return true;
    return false;
}

/* The stored row of values that the loop goes through, if it is known. */
static Numbers loop_values(Runner *r, const Statement *s, Name *counter) {
    Evaluator e = evaluator_at(&r->scratch, &r->script->variables, s, s->body);
    bool is_enclosed = evaluator_take(&e, '(');
    *counter = matlab_name(matlab_skip_blanks(e.at));
    e.at = counter->text + counter->length;
    if (counter->length == 0 || !evaluator_take(&e, '='))
        return NOT_KNOWN;
    Numbers values = evaluate(&e);
    if ((is_enclosed && !evaluator_take(&e, ')')) || !e.at || matlab_skip_blanks(e.at) != s->end ||
        values.rows > 1 || values.logical)
        return NOT_KNOWN;
    return stored_copy(&r->scratch, values, s->line);
}

/* Loops get half of the effort, so that the rest of the file can still be read. */
static Status run_for(Runner *r, size_t opener, bool is_sure) {
    const Statement *s = statement_at(r, opener);
    Name counter;
    AUTO(stored_free) Numbers values = loop_values(r, s, &counter);
    bool is_followed = is_sure && values.known && !has_jump(r, opener);
    if (is_followed && numbers_count(values) == 0) { /* the counter is left empty */
        PathSegment step = step_for(r, s, true);
        assignment_set(&step, counter, values);
    }
    for (size_t i = 0; is_followed && i < numbers_count(values) && r->has_returned != HOLDS; i++) {
        PathSegment step = step_for(r, s, true);
        assignment_set(&step, counter, numbers_scalar(&r->scratch, values.cells[i]));
        TRY(finish_step(r, s));
        TRY(run_range(r, opener + 1, s->closer, true));
        is_followed = r->scratch.effort < r->scratch.most_effort / 2;
    }
    if (is_followed || r->has_returned == HOLDS)
        return finish_step(r, s);
    PathSegment step = step_for(r, s, false);
    if (counter.length > 0)
        assignment_set(&step, counter, NOT_KNOWN);
    TRY(finish_step(r, s));
    return run_unsure(r, opener);
}

/* A block without its end is not understood, and so is never sure. */
static Status run_by_kind(Runner *r, size_t opener, bool is_sure) {
    const Statement *s = statement_at(r, opener);
    bool is_closed = s->closer < r->script->statements.count;
    if (s->kind == OPENS_IF && is_closed)
        return run_if(r, opener, is_sure);
    if (s->kind == OPENS_FOR)
        return run_for(r, opener, is_sure && is_closed);
    return run_unsure(r, opener);
}

static Status run_block(Runner *r, size_t opener, bool is_sure) {
    const Statement *s = statement_at(r, opener);
    if (s->kind == OPENS_FUNCTION)
        return SPC_OK;
    if (r->depth == DEEPEST_BLOCK)
        return FAIL_AT_LINE(r->ctx, r->input, s->line, "blocks are nested more than %d deep",
                            DEEPEST_BLOCK);
    r->depth++;
    Status status = run_by_kind(r, opener, is_sure);
    r->depth--;
    return status;
}

static Status run_range(Runner *r, size_t first, size_t end, bool is_sure) {
    for (size_t i = first; i < end && r->has_returned != HOLDS; i++) {
        const Statement *s = statement_at(r, i);
        r->scratch.effort++;
        if (s->kind == PLAIN_STATEMENT) {
            TRY(run_plain(r, s, is_sure));
        } else if (s->kind == RETURN_STATEMENT) {
            r->has_returned = is_sure ? HOLDS : MAY_HOLD;
        } else if (s->kind >= OPENS_FUNCTION && s->kind <= OPENS_OTHER) {
            TRY(run_block(r, i, is_sure));
            i = s->closer;
        }
    }
    return SPC_OK;
}

static void read_outputs(Script *script, const Statement *header) {
    for (const char *at = header->body; header->equals && at < header->equals;) {
        Name name = matlab_name(at);
        if (name.length > 0 && script->output_count < MOST_OUTPUTS)
            script->outputs[script->output_count++] = name;
        at += MAX(name.length, 1);
    }
}

static Status run_file(Runner *r) {
    size_t count = r->script->statements.count;
    if (count == 0 || statement_at(r, 0)->kind != OPENS_FUNCTION)
        return run_range(r, 0, count, true);
    size_t closer = statement_at(r, 0)->closer;
    read_outputs(r->script, statement_at(r, 0));
    for (size_t i = 1; closer < count && i < closer; i++)
        r->shares_variables |= statement_at(r, i)->kind == OPENS_FUNCTION;
    TRY(run_range(r, 1, closer, true));
    /* Code after the function's end may mean that this end was meant for something else. */
    return run_range(r, closer + 1, count, false);
}

Status script_run(Context *ctx, Input *input, Script *script) {
    matlab_strip_comments(input);
    TRY(statements_split(ctx, input->data, &script->statements));
    Runner r = {ctx, input, script,
                .scratch = {.most_cells = SPARE_CELLS + input->size,
                            .most_effort = SPARE_EFFORT + EFFORT_PER_BYTE * input->size}};
    Status status = run_file(&r);
    arena_free(&r.scratch.memory);
    return status;
}

void script_free(Script *script) {
    statements_free(&script->statements);
    variables_free(&script->variables);
}

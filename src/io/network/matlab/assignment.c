#include "io/network/matlab/assignment.h"

#include <string.h>

#include "io/network/matlab/constants.h"
#include "io/network/matlab/expression.h"
#include "io/network/matlab/operators.h"
#include "io/network/matlab/stored.h"

static Evaluator evaluator_for(const PathSegment *step, const char *at) {
    return evaluator_at(step->scratch, step->variables, step->statement, at);
}

static void doubt_all_of(const PathSegment *step, Name name) {
    variable_add(step->variables, name);
    variables_doubt(step->variables, name, step->statement);
}

static void doubt_taken_value(const PathSegment *step, Variable *variable) {
    variable_doubt(step->variables, variable,
                   (Doubt){step->statement, EVERY_COLUMN, .was_taken = true});
}

/* Takes over the value of `content`. A step that may not run leaves the old doubts in place. */
static Variable *replace(const PathSegment *step, Name name, Variable content) {
    Variable *variable = variable_add(step->variables, name);
    if (!variable) {
        stored_free(&content.value);
        return NULL;
    }
    stored_free(&variable->value);
    content.name = variable->name;
    content.line = step->statement->line;
    if (!step->is_sure) {
        content.doubted = variable->doubted;
        content.doubts = variable->doubts;
    }
    *variable = content;
    if (!step->is_sure)
        doubt_taken_value(step, variable);
    return variable;
}

static Variable holding(const PathSegment *step, Numbers value) {
    return (Variable){.value = stored_copy(step->scratch, value, step->statement->line)};
}

static bool is_struct(const PathSegment *step, Name name) {
    Family family = variables_family(step->variables, name);
    return family.end - family.first > (variable_find(step->variables, name) ? 1 : 0);
}

void assignment_set(const PathSegment *step, Name name, Numbers value) {
    if (!value.known) {
        doubt_all_of(step, name);
        return;
    }
    Variable content = holding(step, value);
    if (is_struct(step, name) && step->is_sure)
        variables_forget(step->variables, name);
    else if (is_struct(step, name))
        variables_doubt(step->variables, name, step->statement);
    replace(step, name, content);
}

/* What is set aside while the name that gets it is cleared, which it may be a part of. */
typedef struct {
    Variable *at;
    size_t count, capacity;
} StructMembers;

static void add_member(const PathSegment *step, StructMembers *members, Name name,
                       Variable content) {
    if (!RESERVE(members->at, members->capacity, members->count + 1)) {
        step->scratch->memory.failed = true;
        stored_free(&content.value);
        return;
    }
    step->scratch->effort += sizeof content + name.length;
    content.name = name;
    members->at[members->count++] = content;
}

/* Uses up the members. */
static void install(const PathSegment *step, Name name, StructMembers *members) {
    variables_forget(step->variables, name);
    for (size_t i = 0; i < members->count; i++)
        replace(step, members->at[i].name, members->at[i]);
    free(members->at);
}

/* name = source, for a variable or a whole struct. False if there is none. */
static bool copy_family(const PathSegment *step, Name name, Name source) {
    Family family = variables_family(step->variables, source);
    if (family.first == family.end)
        return false;
    StructMembers members = {0};
    for (size_t i = family.first; i < family.end; i++) {
        Variable copy = *step->variables->at[i];
        Name field = {copy.name.text + source.length, copy.name.length - source.length};
        copy.value = stored_copy(step->scratch, copy.value, 0);
        add_member(step, &members, variables_join(step->variables, name, field), copy);
    }
    install(step, name, &members);
    return true;
}

static Name field_of(const PathSegment *step, Name name, Name field) {
    Name dotted = variables_join(step->variables, name, (Name){".", 1});
    return variables_join(step->variables, dotted, field);
}

/* name = struct('field', value, ...), from after the word struct. */
static bool build_struct(const PathSegment *step, Name name, const char *at) {
    Evaluator e = evaluator_for(step, at);
    StructMembers members = {0};
    bool closed = !evaluator_take(&e, '(') || evaluator_take(&e, ')');
    while (!closed && (evaluator_take(&e, '\'') || evaluator_take(&e, '"'))) {
        Name field = matlab_name(e.at);
        char quote = e.at[-1];
        e.at += field.length;
        if (!evaluator_take(&e, quote) || !evaluator_take(&e, ','))
            break;
        add_member(step, &members, field_of(step, name, field), holding(step, evaluate(&e)));
        closed = evaluator_take(&e, ')');
        evaluator_take(&e, ',');
    }
    if (closed && e.at && matlab_skip_blanks(e.at) == step->statement->end) {
        install(step, name, &members);
        return true;
    }
    for (size_t i = 0; i < members.count; i++)
        stored_free(&members.at[i].value);
    free(members.at);
    return false;
}

static void define_fields(const PathSegment *step, Name name, const Constant *constant) {
    for (; constant->name; constant++) {
        Name field = field_of(step, name, (Name){constant->name, strlen(constant->name)});
        assignment_set(step, field, numbers_scalar(step->scratch, constant->value));
    }
}

/* The right sides that are not one array. */
static bool assign_struct(const PathSegment *step, Name name, const char *at) {
    Name word = matlab_name(at);
    if (!step->is_sure || word.length == 0)
        return false;
    if (name_is(word, "idx_dcline")) {
        define_fields(step, name, constants_of(word));
        return true;
    }
    if (name_is(word, "struct"))
        return build_struct(step, name, at + word.length);
    return matlab_skip_blanks(at + word.length) == step->statement->end &&
           copy_family(step, name, word);
}

/* Whether it is a table typed out, rather than one made from others. */
static bool is_typed_out(const char *at) {
    return *at == '[' && matlab_name(at + 1 + strspn(at + 1, " \t\r\n[")).length == 0;
}

/* Rows added to a table leave its columns where they were, and so its doubts too. */
static void assign_guess(const PathSegment *step, Name name, Numbers value, const Evaluator *e) {
    const Variable *old = variable_find(step->variables, name);
    Variable content = holding(step, value);
    if (old && old == e->guessed && !e->guessed_more && old->value.columns == value.columns) {
        content.doubted = old->doubted;
        content.doubts = old->doubts;
        replace(step, name, content);
    } else {
        doubt_taken_value(step, replace(step, name, content));
    }
}

/* What is known gives way only to a value that is sure, and has no more gaps. */
static bool may_replace(const PathSegment *step, const Variable *old, Numbers value) {
    if (!old || !old->value.known)
        return true;
    size_t gaps = numbers_unknown_cells(step->scratch, value);
    return step->is_sure && (gaps == 0 || gaps <= numbers_unknown_cells(step->scratch, old->value));
}

static bool assign_whole(const PathSegment *step, Name name, const char *at) {
    if (assign_struct(step, name, at))
        return true;
    Evaluator e = evaluator_for(step, at);
    e.may_guess = true;
    Numbers value = evaluate(&e);
    bool has_more = !e.at || matlab_skip_blanks(e.at) != step->statement->end;
    const Variable *old = variable_find(step->variables, name);
    if (!value.known || !(is_typed_out(at) || (!has_more && may_replace(step, old, value)))) {
        doubt_all_of(step, name);
        Variable *variable = variable_find(step->variables, name);
        if (variable && is_typed_out(at))
            variable->flaw = e.flaw;
    } else if (has_more || e.guessed) {
        e.guessed_more |= has_more;
        assign_guess(step, name, value, &e);
    } else {
        assignment_set(step, name, value);
    }
    return value.known;
}

/* An edit may start a new array, unless code that is not in view may have made one. */
static Variable *variable_to_edit(const PathSegment *step, Name name) {
    Variable *variable = variable_find(step->variables, name);
    if (variable)
        return variable;
    bool may_exist = step->is_opaque;
    for (size_t length = 1; length < name.length; length++) {
        Name part = {name.text, length};
        const Variable *holder =
            name.text[length] == '.' ? variable_find(step->variables, part) : NULL;
        may_exist |= holder && holder->doubted;
    }
    variable = variable_add(step->variables, name);
    if (variable && !may_exist)
        variable->value = holding(step, numbers_zeros(step->scratch, 0, 0)).value;
    return variable;
}

/* The value to assign. Octave's a += b has its operator between `left_end` and the =. */
static Numbers right_side(const PathSegment *step, const char *left_end) {
    const Statement *s = step->statement;
    Evaluator right = evaluator_for(step, s->equals + 1);
    Numbers value = evaluate_up_to(&right, s->end);
    if (left_end == s->equals)
        return value;
    const Operator *op = operator_at(left_end);
    Evaluator left = evaluator_for(step, s->start);
    left.stop = left_end;
    return op ? operator_apply(step->scratch, op, evaluate(&left), value) : NOT_KNOWN;
}

static bool is_deletion(const PathSegment *step) {
    Evaluator e = evaluator_for(step, step->statement->equals + 1);
    char closer = evaluator_take(&e, '[') ? ']' : '\'';
    return (closer == ']' || evaluator_take(&e, '\'')) && evaluator_take(&e, closer) &&
           matlab_skip_blanks(e.at) == step->statement->end;
}

static bool assign_part(const PathSegment *step, Name name, const char *left_end) {
    Variable *variable = variable_to_edit(step, name);
    if (!variable)
        return false;
    Evaluator e = evaluator_for(step, name.text + name.length);
    Numbers *array = &variable->value;
    Subscripts s = evaluate_subscripts(&e, *array);
    bool deletes = is_deletion(step);
    Numbers value = right_side(step, left_end);
    size_t width = array->columns;
    bool done = step->is_sure && numbers_unknown_cells(step->scratch, value) == 0 &&
                (deletes ? stored_delete(step->scratch, array, s)
                         : stored_assign(step->scratch, array, s, value, step->statement->line));
    if (done && deletes && variable->doubted && array->columns != width)
        doubt_taken_value(step, variable); /* the doubted columns have moved */
    else if (!done)
        variable_doubt(step->variables, variable,
                       (Doubt){step->statement, deletes ? EVERY_COLUMN : subscripts_columns(&s)});
    return value.known;
}

/* A standard name for a standard column is known already, whether or not the step runs. */
static void assign_output(const PathSegment *step, Name name, const Constant *constant) {
    if (!constant || !constant->name)
        doubt_all_of(step, name);
    else if (!name_is(name, constant->name) || variable_find(step->variables, name))
        assignment_set(step, name, numbers_scalar(step->scratch, constant->value));
}

/* [a, b] = f(...) */
static bool assign_outputs(const PathSegment *step) {
    const Statement *s = step->statement;
    Name function = matlab_name(matlab_skip_blanks(s->equals + 1));
    const Constant *constant = name_is(function, "idx_dcline") ? NULL : constants_of(function);
    bool is_known = constant != NULL;
    for (const char *at = s->start + 1; at && at < s->equals;) {
        Name name = matlab_name(at);
        const char *end = at + MAX(name.length, 1);
        if (name.length > 0)
            assign_output(step, name, strchr("({.", *end) ? NULL : constant);
        if (constant && constant->name && (name.length > 0 || *at == '~'))
            constant++;
        at = *at == '(' || *at == '{' ? matlab_skip_brackets(at) : end;
    }
    return is_known;
}

bool assignment_run(const PathSegment *step) {
    const Statement *s = step->statement;
    if (*s->start == '[')
        return assign_outputs(step);
    Name name = matlab_name(s->start);
    if (name.length == 0)
        return false;
    const char *after = matlab_skip_blanks(s->start + name.length);
    if (after == s->equals)
        return assign_whole(step, name, matlab_skip_blanks(s->equals + 1));
    const char *left_end = *after == '(' ? matlab_skip_brackets(after) : after;
    left_end = left_end ? matlab_skip_blanks(left_end) : after;
    const Operator *op = operator_at(left_end);
    bool is_compound = op && op->level >= SUM_LEVEL && left_end + strlen(op->text) == s->equals;
    if ((left_end != s->equals && !is_compound) || is_struct(step, name)) {
        doubt_all_of(step, name);
        return false;
    }
    if (*after == '(')
        return assign_part(step, name, left_end);
    Numbers value = right_side(step, left_end);
    assignment_set(step, name, step->is_sure ? value : NOT_KNOWN);
    return value.known;
}

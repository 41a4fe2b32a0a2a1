#include "dispatch/parse.h"

#include <limits.h>
#include <string.h>

#include "core/number.h"
#include "core/text.h"
#include "dispatch/hints.h"

static Status unknown_option(Call *call, const char *name) {
    if (choice_index("--json|--csv", name) >= 0)
        return FAIL(call->ctx, "%s has no option %s; use 'set format %s'", call->command->name,
                    name, name + 2);
    if (strcmp(name, "--format") == 0)
        return FAIL(call->ctx, "%s has no option --format; use 'set format'", call->command->name);
    Suggestion suggestion = {.typed = name};
    for (const Parameter *p = call->command->parameters; p->name; p++)
        if (is_option(p))
            suggestion_offer(&suggestion, p->name);
    if (suggestion.best)
        return FAIL(call->ctx, "%s has no option %s; did you mean %s?", call->command->name, name,
                    suggestion.best);
    return FAIL(call->ctx, "%s has no option %s; see 'help %s'", call->command->name, name,
                call->command->name);
}

static Status set_from_word(Call *call, const Parameter *parameter, const Word *word) {
    char path[PATH_MAX];
    bool is_path = parameter->type == ARG_PATH || parameter->type == ARG_PATTERN_OR_PATH;
    return call_set(call, parameter, is_path ? word_as_path(word, path) : word->text);
}

/* Takes a set as explain prints it, such as {r1-r3, r5}, from the words after words[*i]. */
static Status take_set(Call *call, const Parameter *option, const Word *words, size_t count,
                       size_t *i) {
    char list[MESSAGE_SIZE] = "";
    size_t length = 0;
    do {
        *i += 1;
        length += (size_t)snprintf(list + length, sizeof list - length, "%s", words[*i].text);
    } while (length < sizeof list && list[length - 1] == ',' && *i + 1 < count);
    if (length >= sizeof list || list[length - 1] != '}')
        return FAIL(call->ctx, "the set after %s does not end in }", option->name);
    list[length - 1] = '\0';
    return call_set(call, option, list + 1);
}

static bool starts_set(const Word *word) {
    const char *text = word->text;
    if (word->quoted || text[0] != '{')
        return false;
    /* Anything else may be a label that starts with a brace. */
    return is_digit(text[1]) || (text[1] == 'r' && is_digit(text[2])) ||
           text[strlen(text) - 1] == ',';
}

/* Takes "--option", "--option VALUE" or "--option=VALUE" at words[*i]. */
static Status take_option(Call *call, const Word *words, size_t count, size_t *i, bool *known) {
    const char *text = words[*i].text, *equals = strchr(text, '=');
    char name[USAGE_SIZE];
    snprintf(name, sizeof name, "%.*s", (int)strcspn(text, "="), text);
    const Parameter *option = command_parameter(call->command, name);
    *known = option != NULL;
    if (!option)
        return command_parameter_of_type(call->command, ARG_WORDS) ? SPC_OK
                                                                   : unknown_option(call, name);
    if (option->type == ARG_FLAG)
        return equals ? FAIL(call->ctx, "%s takes no value", name) : call_set(call, option, "");
    if (equals)
        return call_set(call, option, equals + 1);
    if (*i + 1 == count || word_is_option(&words[*i + 1]))
        return FAIL(call->ctx, "%s needs a value: %s %s", name, name,
                    parameter_placeholder(option, (char[CHOICES_SIZE]){0}));
    if (option->type == ARG_ROWS && starts_set(&words[*i + 1]))
        return take_set(call, option, words, count, i);
    return set_from_word(call, option, &words[++*i]);
}

/* A script may have given a positional parameter by name, or a pattern as an object. */
static bool awaits_word(const Call *call, const Parameter *p) {
    ptrdiff_t place = p - call->command->parameters;
    return !is_option(p) && !call->values[place] &&
           !(p->type == ARG_PATTERN && call->patterns[place]);
}

/* Optional parameters are filled from the left, as far as words are to spare. */
static Status take_positionals(Call *call, const Words *words) {
    size_t required = 0, next = 0;
    for (const Parameter *p = call->command->parameters; p->name; p++)
        required += awaits_word(call, p) && p->required;
    size_t spare = words->count > required ? words->count - required : 0;
    bool has_rest = command_parameter_of_type(call->command, ARG_WORDS) != NULL;
    for (const Parameter *p = call->command->parameters; p->name && next < words->count; p++) {
        /* Before ARG_WORDS, only the handler can tell an optional word from the first of those. */
        if (!awaits_word(call, p) ||
            (!p->required && p->type != ARG_WORDS && (spare == 0 || has_rest)))
            continue;
        for (; p->type == ARG_WORDS && next < words->count; next++)
            TRY(words_add(call->ctx, &call->rest, words->at[next].text, words->at[next].quoted));
        if (p->type == ARG_WORDS)
            break;
        spare -= !p->required;
        TRY(set_from_word(call, p, &words->at[next++]));
    }
    char usage[USAGE_SIZE];
    if (next < words->count)
        return FAIL(call->ctx, "unexpected '%s' (%s); usage: %s", words->at[next].text,
                    hint_at_spare_word(call, words->at[next].text),
                    command_usage(call->command, usage));
    return SPC_OK;
}

Status call_parse(Call *call, const Word *words, size_t count) {
    AUTO(words_free) Words positionals = {0};
    for (size_t i = 0; i < count; i++) {
        bool known = false;
        if (word_is_option(&words[i]))
            TRY(take_option(call, words, count, &i, &known));
        if (!known)
            TRY(words_add(call->ctx, &positionals, words[i].text, words[i].quoted));
    }
    return take_positionals(call, &positionals);
}

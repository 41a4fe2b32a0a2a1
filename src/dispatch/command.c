#include "dispatch/command.h"

#include <ctype.h>
#include <string.h>

#include "core/typed_value.h"
#include "session/workspace.h"

enum { MOST_OPTIONS_IN_USAGE = 4 };

const Parameter *command_parameter(const Command *command, const char *name) {
    for (const Parameter *parameter = command->parameters; parameter->name; parameter++)
        if (strcmp(parameter->name, name) == 0)
            return parameter;
    return NULL;
}

const Parameter *command_parameter_of_type(const Command *command, ArgType type) {
    for (const Parameter *parameter = command->parameters; parameter->name; parameter++)
        if (parameter->type == type)
            return parameter;
    return NULL;
}

const char *parameter_placeholder(const Parameter *parameter, char choices[CHOICES_SIZE]) {
    return parameter->list_choices ? parameter->list_choices(choices) : parameter->placeholder;
}

const char *parameter_usage(const Parameter *parameter, char text[USAGE_SIZE]) {
    char choices[CHOICES_SIZE];
    const char *value = parameter_placeholder(parameter, choices);
    if (is_option(parameter))
        snprintf(text, USAGE_SIZE, "%s%s%s", parameter->name, value ? " " : "", value ? value : "");
    else
        snprintf(text, USAGE_SIZE, "%s%s", value ? value : parameter->name,
                 parameter->type == ARG_WORDS ? "..." : "");
    return text;
}

static int count_options(const Command *command) {
    int count = 0;
    for (const Parameter *parameter = command->parameters; parameter->name; parameter++)
        count += is_option(parameter) && !parameter->required;
    return count;
}

const char *command_usage(const Command *command, char text[USAGE_SIZE]) {
    bool is_abridged = count_options(command) > MOST_OPTIONS_IN_USAGE;
    snprintf(text, USAGE_SIZE, "%s", command->name);
    for (const Parameter *parameter = command->parameters; parameter->name; parameter++) {
        char part[USAGE_SIZE];
        size_t used = strlen(text);
        if (!is_abridged || !is_option(parameter) || parameter->required)
            snprintf(text + used, USAGE_SIZE - used, parameter->required ? " %s" : " [%s]",
                     parameter_usage(parameter, part));
    }
    if (is_abridged)
        snprintf(text + strlen(text), USAGE_SIZE - strlen(text), " [OPTION]...");
    return text;
}

Status parameter_check(Context *ctx, const Parameter *p, const char *value) {
    char choices[CHOICES_SIZE];
    switch (p->type) {
    case ARG_INTEGER: return integer_in_range(ctx, p->name, value, p->low, p->high, &(int64_t){0});
    case ARG_REAL: return real_in_range(ctx, p->name, value, p->low, p->high, &(double){0});
    case ARG_CHOICE:
        return choice_among(ctx, p->name, value, parameter_placeholder(p, choices), &(int){0});
    case ARG_NEW_NAME: return workspace_check_name(ctx, value);
    default: return SPC_OK;
    }
}

const Parameter *command_parameter_for_key(const Command *command, const char *key) {
    for (const Parameter *p = command->parameters; p->name; p++) {
        const char *name = p->name + (is_option(p) ? 2 : 0), *at = key;
        while (*name && (*at == tolower((unsigned char)*name) || (*at == '_' && *name == '-'))) {
            name++;
            at++;
        }
        if (!*name && !*at && p->type != ARG_WORDS)
            return p;
    }
    return NULL;
}

int count_pattern_parameters(const Command *command, const Parameter *end) {
    int count = 0;
    for (const Parameter *p = command->parameters; p->name && p != end; p++)
        count += p->type == ARG_PATTERN || p->type == ARG_PATTERN_OR_PATH;
    return count;
}

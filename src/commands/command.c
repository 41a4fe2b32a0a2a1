#include "commands/command.h"

#include <string.h>

#include "commands/workspace.h"
#include "core/number.h"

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

const char *parameter_usage(const Parameter *parameter, char text[USAGE_SIZE]) {
    const char *value = parameter->placeholder;
    if (is_option(parameter))
        snprintf(text, USAGE_SIZE, "%s%s%s", parameter->name, value ? " " : "", value ? value : "");
    else
        snprintf(text, USAGE_SIZE, "%s%s", value ? value : parameter->name,
                 parameter->type == ARG_WORDS ? "..." : "");
    return text;
}

const char *command_usage(const Command *command, char text[USAGE_SIZE]) {
    snprintf(text, USAGE_SIZE, "%s", command->name);
    for (const Parameter *parameter = command->parameters; parameter->name; parameter++) {
        char part[USAGE_SIZE];
        size_t used = strlen(text);
        snprintf(text + used, USAGE_SIZE - used, parameter->required ? " %s" : " [%s]",
                 parameter_usage(parameter, part));
    }
    return text;
}

static Status check_number(Context *ctx, const Parameter *parameter, const char *value) {
    bool whole = parameter->type == ARG_INTEGER;
    int64_t integer;
    double number;
    if (!parse_real(value, &number) || (whole && !parse_integer(value, &integer)))
        return FAIL(ctx, "%s must be a %snumber, not '%s'", parameter->name, whole ? "whole " : "",
                    value);
    if (number >= parameter->low && number <= parameter->high)
        return SPC_OK;
    char bound[NUMBER_SIZE];
    bool low = number < parameter->low;
    return FAIL(ctx, "%s must be at %s %s, not %s", parameter->name, low ? "least" : "most",
                format_real(low ? parameter->low : parameter->high, bound), value);
}

Status parameter_check(Context *ctx, const Parameter *parameter, const char *value) {
    if (parameter->type == ARG_INTEGER || parameter->type == ARG_REAL)
        return check_number(ctx, parameter, value);
    if (parameter->type == ARG_CHOICE && choice_index(parameter->placeholder, value) < 0)
        return FAIL(ctx, "%s must be one of %s, not '%s'", parameter->name, parameter->placeholder,
                    value);
    return parameter->type == ARG_NEW_NAME ? workspace_check_name(ctx, value) : SPC_OK;
}

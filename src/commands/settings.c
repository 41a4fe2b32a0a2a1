#include "commands/settings.h"

#include <string.h>

#include "commands/builtin.h"
#include "commands/completion.h"
#include "core/number.h"
#include "result/plain.h"

typedef struct {
    Parameter parameter;
    double initial; /* for a choice, its place */
} SettingRule;

static const SettingRule RULES[SETTING_COUNT] = {
    [SETTING_FORMAT] = {{"format", ARG_CHOICE, "text|json|csv", .help = "how results are printed"},
                        0},
    [SETTING_COLOR] = {{"color", ARG_CHOICE, "auto|always|never", .help = "auto honours NO_COLOR"},
                       0},
    [SETTING_TIMING] = {{"timing", ARG_CHOICE, "off|on", .help = "report the seconds taken"}, 0},
    [SETTING_PAGER] = {{"pager", ARG_CHOICE, "off|on", .help = "page long output at the prompt"},
                       1},
    [SETTING_ITEMS] = {{"items", ARG_INTEGER, "N", "list items shown in text; 0 for all",
                        .high = 1e9},
                       40},
    [SETTING_THREADS] = {{"threads", ARG_INTEGER, "N", "0 for one a core", .high = 1024}, 0},
    [SETTING_TIME_LIMIT] = {{"time-limit", ARG_REAL, "SECONDS", "for a command that searches",
                             .high = 1e9},
                            60},
};

void settings_reset(Session *session) {
    for (int i = 0; i < SETTING_COUNT; i++)
        session->settings[i] = RULES[i].initial;
}

static int find_setting(const char *name) {
    for (int i = 0; i < SETTING_COUNT; i++)
        if (strcmp(RULES[i].parameter.name, name) == 0)
            return i;
    return NONE;
}

static Status require_setting(Session *session, const char *name, int *setting) {
    *setting = find_setting(name);
    if (*setting != NONE)
        return SPC_OK;
    return FAIL(&session->ctx, "there is no setting '%s'; 'set' lists them", name);
}

Status settings_apply(Session *session, const char *name, const char *value) {
    int setting;
    TRY(require_setting(session, name, &setting));
    const Parameter *parameter = &RULES[setting].parameter;
    TRY(parameter_check(&session->ctx, parameter, value));
    if (parameter->type == ARG_CHOICE)
        session->settings[setting] = choice_index(parameter->placeholder, value);
    else
        parse_real(value, &session->settings[setting]);
    session->ctx.threads = (int)session->settings[SETTING_THREADS];
    return SPC_OK;
}

static Value setting_value(Call *call, int setting) {
    const Parameter *parameter = &RULES[setting].parameter;
    double value = call->session->settings[setting];
    char word[CHOICE_SIZE];
    if (parameter->type == ARG_CHOICE)
        return text_value(&call->result, choice_word(parameter->placeholder, (int)value, word));
    return parameter->type == ARG_INTEGER ? INTEGER_VALUE((int64_t)value) : REAL_VALUE(value);
}

static Status run_set(Call *call) {
    const char *name = arg_text(call, "OPTION"), *value = arg_text(call, "VALUE");
    if (name) {
        int setting;
        TRY(require_setting(call->session, name, &setting));
        if (value)
            TRY(settings_apply(call->session, name, value));
        put_text(call->record, "option", name);
        put(call->record, "value", setting_value(call, setting));
        return SPC_OK;
    }
    Record *table = put_table(call->record, "table",
                              (const char *[]){"option", "value", "takes", "meaning", NULL});
    for (int i = 0; i < SETTING_COUNT; i++)
        TABLE_ROW(table, STATIC_TEXT(RULES[i].parameter.name), setting_value(call, i),
                  STATIC_TEXT(RULES[i].parameter.placeholder),
                  STATIC_TEXT(RULES[i].parameter.help));
    return SPC_OK;
}

static void describe_set(const Call *call, Printer *out) {
    if (!arg_given(call, "VALUE"))
        print_record(out, call->record);
}

static void complete_setting(Completion *c) {
    for (int i = 0; i < SETTING_COUNT; i++)
        complete_with(c, RULES[i].parameter.name);
}

static void complete_setting_value(Completion *c) {
    int setting = find_setting(c->words->at[c->words->count - 1].text);
    if (setting != NONE && RULES[setting].parameter.type == ARG_CHOICE)
        complete_choices(c, RULES[setting].parameter.placeholder);
}

const Command SET_COMMAND = {
    .name = "set",
    .group = "Shell",
    .summary = "Show or change a setting",
    .details = "With no arguments it lists the settings. Put set commands in the init file to "
               "keep them.",
    .example = "set timing on",
    .parameters = {{"OPTION", ARG_TEXT, .help = "the setting", .complete = complete_setting},
                   {"VALUE", ARG_TEXT, .help = "its new value",
                    .complete = complete_setting_value}},
    .run = run_set,
    .describe = describe_set,
    .silent_in_csv = true,
};

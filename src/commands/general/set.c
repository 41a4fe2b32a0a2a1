#include "commands/shared/builtin.h"
#include "dispatch/call.h"
#include "dispatch/completion.h"
#include "result/plain.h"

static Value setting_value(Call *call, Setting setting) {
    const SettingRule *rule = &SETTING_RULES[setting];
    double value = call->session->settings[setting];
    char word[CHOICE_SIZE];
    if (rule->kind == TAKES_CHOICE)
        return text_value(&call->result, choice_word(rule->takes, (int)value, word));
    return rule->kind == TAKES_INTEGER ? INTEGER_VALUE((int64_t)value) : REAL_VALUE(value);
}

static Status run_set(Call *call) {
    const char *name = arg_text(call, "OPTION"), *value = arg_text(call, "VALUE");
    if (name) {
        Setting setting;
        TRY(setting_named(call->ctx, name, &setting));
        if (value)
            TRY(session_set(call->session, name, value));
        put_text(call->record, "option", name);
        put(call->record, "value", setting_value(call, setting));
        return SPC_OK;
    }
    Record *table = put_table(call->record, "table",
                              (const char *[]){"option", "value", "takes", "meaning", NULL});
    for (Setting i = 0; i < SETTING_COUNT; i++)
        TABLE_ROW(table, STATIC_TEXT(SETTING_RULES[i].name), setting_value(call, i),
                  STATIC_TEXT(SETTING_RULES[i].takes), STATIC_TEXT(SETTING_RULES[i].help));
    return SPC_OK;
}

static void describe_set(const Call *call, Printer *out) {
    if (!arg_given(call, "VALUE"))
        print_record(out, call->record);
}

static void complete_setting(Completion *c) {
    for (Setting i = 0; i < SETTING_COUNT; i++)
        complete_with(c, SETTING_RULES[i].name);
}

static void complete_setting_value(Completion *c) {
    Setting setting;
    const char *name = c->words->at[c->words->count - 1].text;
    if (setting_named(&c->session->ctx, name, &setting) == SPC_OK &&
        SETTING_RULES[setting].kind == TAKES_CHOICE)
        complete_choices(c, SETTING_RULES[setting].takes);
}

const Command SET_COMMAND = {
    .name = "set",
    .group = "Shell",
    .summary = "Show or change a setting",
    .details = "With no arguments it lists the settings. Put set commands in the init file to "
               "keep them.",
    .example = "set timing on",
    .parameters = PARAMETERS(
        {"OPTION", ARG_TEXT, .help = "the setting", .complete = complete_setting},
        {"VALUE", ARG_TEXT, .help = "its new value", .complete = complete_setting_value}),
    .run = run_set,
    .describe = describe_set,
    .silent_in_csv = true,
};

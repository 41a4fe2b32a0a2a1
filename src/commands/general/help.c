#include <string.h>

#include "commands/shared/builtin.h"
#include "commands/shared/ideas.h"
#include "core/text.h"
#include "dispatch/completion.h"
#include "session/shipped.h"

enum { WIDEST_TERM = 28 };

static bool opens_group(const Session *session, size_t place) {
    for (size_t i = 0; i < place; i++)
        if (strcmp(session->commands[i]->group, session->commands[place]->group) == 0)
            return false;
    return true;
}

static void list_commands(Call *call) {
    const Session *session = call->session;
    Result *result = &call->result;
    Record *table = put_table(call->record, "table",
                              (const char *[]){"name", "group", "summary", "usage", NULL});
    for (size_t first = 0; first < session->command_count; first++) {
        if (!opens_group(session, first))
            continue;
        for (size_t i = first; i < session->command_count; i++) {
            const Command *command = session->commands[i];
            char usage[USAGE_SIZE];
            if (strcmp(command->group, session->commands[first]->group) == 0)
                TABLE_ROW(table, text_value(result, command->name), STATIC_TEXT(command->group),
                          text_value(result, command->summary),
                          text_value(result, command_usage(command, usage)));
        }
    }
}

static Value list_of_words(Call *call, const Words *words) {
    Value list = growing_list(&call->result);
    for (size_t i = 0; i < words->count; i++)
        list_append(&call->result, list, text_value(&call->result, words->at[i].text));
    return list;
}

static Status ideas_list(Context *ctx, Words *names) {
    char name[CHOICE_SIZE];
    for (const Idea *idea = IDEAS; idea->names; idea++)
        TRY(words_add(ctx, names, choice_word(idea->names, 0, name), false));
    return SPC_OK;
}

static Status list_studies(Session *session, Words *names) {
    return session->studies ? session->studies->list(&session->ctx, names) : SPC_OK;
}

static Status list_topics(Call *call) {
    AUTO(words_free) Words ideas = {0};
    AUTO(words_free) Words studies = {0};
    TRY(ideas_list(call->ctx, &ideas));
    TRY(list_studies(call->session, &studies));
    list_commands(call);
    put_text(call->record, "manual", shipped_manual((char[PATH_MAX]){0}));
    put(call->record, "ideas", list_of_words(call, &ideas));
    put(call->record, "studies", list_of_words(call, &studies));
    return SPC_OK;
}

static void explain_command(Call *call, const Command *command, const Idea *idea) {
    char usage[USAGE_SIZE];
    put_text(call->record, "topic", command->name);
    put_text(call->record, "usage", command_usage(command, usage));
    put_text(call->record, "summary", command->summary);
    put_text(call->record, "details", command->details);
    Record *table = put_table(call->record, "table", (const char *[]){"usage", "help", NULL});
    for (const Parameter *p = command->parameters; p->name; p++)
        TABLE_ROW(table, text_value(&call->result, parameter_usage(p, usage)),
                  STATIC_TEXT(p->help));
    if (command->more_help)
        command->more_help(call->record);
    put_text(call->record, "example", command->example);
    if (idea)
        put_text(call->record, "idea", idea->details);
}

static void explain_idea(Call *call, const Idea *idea) {
    put_text(call->record, "topic", choice_word(idea->names, 0, (char[CHOICE_SIZE]){0}));
    put_text(call->record, "summary", idea->summary);
    put_text(call->record, "details", idea->details);
    put_text(call->record, "example", idea->example);
}

static Status explain_other(Call *call, const char *topic) {
    AUTO(words_free) Words names = {0};
    TRY(list_studies(call->session, &names));
    for (size_t i = 0; i < names.count; i++)
        if (strcmp(names.at[i].text, topic) == 0)
            return call->session->studies->explain(call, topic);
    TRY(ideas_list(call->ctx, &names));
    Suggestion suggestion = {.typed = topic};
    for (size_t i = 0; i < names.count; i++)
        suggestion_offer(&suggestion, names.at[i].text);
    if (suggestion.best)
        return FAIL(call->ctx, "there is no help on '%s'; did you mean '%s'?", topic,
                    suggestion.best);
    return session_require_command(call->session, topic, &(const Command *){NULL});
}

static Status run_help(Call *call) {
    const char *topic = arg_text(call, "TOPIC");
    if (!topic)
        return list_topics(call);
    const Command *command = session_find_command(call->session, topic);
    const Idea *idea = idea_named(topic);
    if (command)
        explain_command(call, command, idea);
    else if (idea)
        explain_idea(call, idea);
    return command || idea ? SPC_OK : explain_other(call, topic);
}

static void complete_topic(Completion *c) {
    AUTO(words_free) Words names = {0};
    complete_commands(c);
    if (ideas_list(&c->session->ctx, &names) == SPC_OK)
        (void)list_studies(c->session, &names);
    for (size_t i = 0; i < names.count; i++)
        if (!session_find_command(c->session, names.at[i].text))
            complete_with(c, names.at[i].text);
}

static const char *cell_text(const Record *table, const char *column, int64_t row) {
    Item item;
    return list_get(get_list(table, column), row, &item).text;
}

static void print_heading(Printer *out, const char *heading) {
    print_style(out, STRONG);
    print_text(out, heading);
    print_style(out, PLAIN);
    print_newline(out);
}

static void print_definition(Printer *out, const char *term, int indent, const char *meaning) {
    print(out, "  %s", term);
    if (out->column + 2 > indent)
        print_newline(out);
    print_padding(out, indent);
    print_wrapped(out, indent, "%s", meaning);
}

static void print_definitions(Printer *out, const Record *table) {
    int widest = 0;
    for (int64_t row = 0; row < table_length(table); row++) {
        int width = text_width(cell_text(table, "usage", row));
        widest = width <= WIDEST_TERM ? MAX(widest, width) : widest;
    }
    if (table_length(table) > 0)
        print_newline(out);
    for (int64_t row = 0; row < table_length(table); row++)
        print_definition(out, cell_text(table, "usage", row), widest + 4,
                         cell_text(table, "help", row));
}

static void describe_commands(const Record *table, Printer *out) {
    for (int64_t row = 0; row < table_length(table); row++) {
        const char *group = cell_text(table, "group", row);
        if (row == 0 || strcmp(group, cell_text(table, "group", row - 1)) != 0)
            print_heading(out, group);
        print_definition(out, cell_text(table, "name", row), 13, cell_text(table, "summary", row));
    }
}

static void describe_topics(const Record *r, Printer *out) {
    describe_commands(get_table(r, "table"), out);
    print_heading(out, "Ideas");
    print_padding(out, 2);
    print_list(out, 2, get_list(r, "ideas"));
    print_heading(out, "Studies, for run");
    print_padding(out, 2);
    print_list(out, 2, get_list(r, "studies"));
    print_newline(out);
    print_wrapped(out, 0,
                  "'help NAME' explains any of these. Rows are sensors and columns are states.");
    print_line(out, "The manual: man -l %s", get_text(r, "manual"));
}

static void describe_topic(const Record *r, Printer *out) {
    if (has(r, "usage")) {
        print_text(out, "Usage: ");
        print_wrapped(out, 9, "%s", get_text(r, "usage"));
        print_newline(out);
    }
    print_wrapped(out, 0, "%s%s %s", get_text(r, "summary"), has(r, "details") ? "." : "",
                  get_text(r, "details"));
    if (has(r, "idea")) {
        print_newline(out);
        print_wrapped(out, 0, "%s", get_text(r, "idea"));
    }
    for (const RecordField *field = r->first; field; field = field->next)
        if (field->value.kind == IS_TABLE)
            print_definitions(out, field->value.record);
    if (has(r, "example")) {
        print_newline(out);
        print_line(out, "Example: %s", get_text(r, "example"));
    }
}

static void describe_help(const Call *call, Printer *out) {
    const List *lines = get_list(call->record, "text");
    for (int64_t i = 0; i < lines->count; i++)
        print_line(out, "%s", list_get(lines, i, &(Item){0}).text);
    if (!has(call->record, "text"))
        (has(call->record, "topic") ? describe_topic : describe_topics)(call->record, out);
}

const Command HELP_COMMAND = {
    .name = "help",
    .group = "Shell",
    .summary = "List the commands, or explain a command, an idea or a study",
    .details = "The manual has more: man spcospark-shell.",
    .example = "help cospark",
    .parameters = PARAMETERS(
        {"TOPIC", ARG_TEXT, .help = "a command, an idea or a study", .complete = complete_topic}),
    .run = run_help,
    .describe = describe_help,
};

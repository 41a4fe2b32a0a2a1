#include "shell/options.h"

#include <getopt.h>
#include <string.h>

#include "commands/shared/builtin.h"

const char OPTIONS_USAGE[] =
    "Usage: spcospark-shell [OPTION]... [FILE]...\n"
    "How many sensors must an attacker corrupt to fool a system unseen, and which?\n"
    "\n"
    "Each FILE is loaded. Commands come from the prompt or from standard input,\n"
    "unless an option gives them.\n"
    "\n"
    "  -c COMMANDS            run commands, separated by ';', and exit; repeatable\n"
    "  -f FILE                run a file of commands and exit\n"
    "  --lua SCRIPT [ARG]...  run a Lua script or a bundled study, and exit\n"
    "  -i                     open the prompt afterwards\n"
    "  --format FORMAT        print results as text, json or csv\n"
    "  --json                 the same as --format json\n"
    "  --threads N            use N threads; one a core by default\n"
    "  --color WHEN           auto, always or never\n"
    "  --no-init              skip the init file\n"
    "  --help, --version\n"
    "\n"
    "The options of load, such as --meters FILE and --sheet NAME, apply to the FILE\n"
    "before them, or to all if they come first. Its format is --input-format FORMAT.\n"
    "\n"
    "Try: spcospark-shell -c 'example plant; cospark'    or: spcospark-shell -c help\n";

enum { OPTION_SETTING = 256, OPTION_JSON, OPTION_LUA, OPTION_NO_INIT, OPTION_VERSION };

static const char SHORT_OPTIONS[] = "-:c:f:ih";
static const struct option LONG_OPTIONS[] = {
    {"format", required_argument, NULL, OPTION_SETTING},
    {"threads", required_argument, NULL, OPTION_SETTING},
    {"color", required_argument, NULL, OPTION_SETTING},
    {"json", no_argument, NULL, OPTION_JSON},
    {"lua", required_argument, NULL, OPTION_LUA},
    {"no-init", no_argument, NULL, OPTION_NO_INIT},
    {"help", no_argument, NULL, 'h'},
    {"version", no_argument, NULL, OPTION_VERSION},
    {0},
};

static Status add_action(Session *session, Options *options, Action action) {
    if (!RESERVE(options->actions, options->capacity, options->count + 1))
        return OUT_OF_MEMORY(&session->ctx);
    options->actions[options->count++] = action;
    return SPC_OK;
}

static Status unknown_option(Session *session, const char *typed) {
    for (size_t i = 0; i < session->command_count; i++)
        if (command_parameter(session->commands[i], typed))
            return FAIL(&session->ctx,
                        "%s is an option of a command such as %s, and goes inside -c", typed,
                        session->commands[i]->name);
    return FAIL(&session->ctx, "unknown option '%s'; --help lists the options", typed);
}

static Status take_option(Session *session, int code, int which, const char *typed, Options *o) {
    switch (code) {
    case 1: return add_action(session, o, (Action){ACTION_LOAD, optarg});
    case 'c': return add_action(session, o, (Action){ACTION_COMMANDS, optarg});
    case 'f': return add_action(session, o, (Action){ACTION_FILE, optarg});
    case OPTION_SETTING: return session_set(session, LONG_OPTIONS[which].name, optarg);
    case OPTION_JSON: return session_set(session, "format", "json");
    case 'i': o->stay = true; return SPC_OK;
    case 'h': o->help = true; return SPC_OK;
    case OPTION_NO_INIT: o->no_init = true; return SPC_OK;
    case OPTION_VERSION: o->version = true; return SPC_OK;
    case ':': return FAIL(&session->ctx, "%s needs a value", typed);
    default: return unknown_option(session, typed);
    }
}

/* Here --format is for the output. */
static const Parameter *load_option_named(const char *argument) {
    char name[USAGE_SIZE];
    snprintf(name, sizeof name, "%.*s", (int)strcspn(argument, "="), argument);
    if (name[0] != '-' || strcmp(name, "--format") == 0)
        return NULL;
    return command_parameter(&LOAD_COMMAND,
                             strcmp(name, "--input-format") == 0 ? "--format" : name);
}

/* getopt is not told of these, which would make short forms such as --t for --threads ambiguous. */
static Status take_load_option(Session *session, const Parameter *option, int argc, char **argv,
                               Options *o) {
    const char *typed = argv[optind++], *equals = strchr(typed, '=');
    const char *value = equals ? equals + 1 : "";
    if (option->type == ARG_FLAG && equals)
        return FAIL(&session->ctx, "%s takes no value", option->name);
    if (option->type != ARG_FLAG && !equals) {
        if (optind == argc)
            return FAIL(&session->ctx, "%s needs a value", typed);
        value = argv[optind++];
    }
    TRY(parameter_check(&session->ctx, option, value));
    return add_action(session, o, (Action){ACTION_LOAD_OPTION, value, option});
}

static Status check_load_options(Session *session, const Options *options) {
    const Parameter *option = NULL;
    for (size_t i = 0; i < options->count; i++) {
        if (options->actions[i].kind == ACTION_LOAD)
            return SPC_OK;
        if (options->actions[i].kind == ACTION_LOAD_OPTION)
            option = options->actions[i].option;
    }
    return option ? FAIL(&session->ctx, "%s is for a FILE on the command line, and none is given",
                         option->name)
                  : SPC_OK;
}

static Status take_arguments(Session *session, int argc, char **argv, Options *options) {
    optind = 0; /* starts getopt afresh, at its next call */
    opterr = 0;
    (void)getopt_long(1, argv, SHORT_OPTIONS, LONG_OPTIONS, NULL);
    while (optind < argc) {
        int which = 0, first = optind;
        const Parameter *load_option = load_option_named(argv[optind]);
        if (load_option) {
            TRY(take_load_option(session, load_option, argc, argv, options));
            continue;
        }
        int code = getopt_long(argc, argv, SHORT_OPTIONS, LONG_OPTIONS, &which);
        if (code == -1)
            break;
        if (code == OPTION_LUA) {
            options->script_arguments = argv + optind;
            return add_action(session, options, (Action){ACTION_LUA, optarg});
        }
        TRY(take_option(session, code, which, argv[first], options));
    }
    for (; optind < argc; optind++)
        TRY(add_action(session, options, (Action){ACTION_LOAD, argv[optind]}));
    return SPC_OK;
}

Status options_parse(Session *session, int argc, char **argv, Options *options) {
    TRY(take_arguments(session, argc, argv, options));
    return check_load_options(session, options);
}

void options_free(Options *options) {
    free(options->actions);
    *options = (Options){0};
}

bool options_have_commands(const Options *options) {
    for (size_t i = 0; i < options->count; i++)
        if (options->actions[i].kind != ACTION_LOAD &&
            options->actions[i].kind != ACTION_LOAD_OPTION)
            return true;
    return false;
}

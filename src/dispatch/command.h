/* A command as data. Parsing, help, completion and the Lua bindings all come from this. */
#pragma once

#include "core/rng.h"
#include "core/text.h"
#include "result/printer.h"

typedef struct Call Call;
typedef struct Completion Completion;

typedef enum {
    ARG_FLAG,
    ARG_INTEGER, /* from `low` to `high` */
    ARG_REAL,    /* from `low` to `high` */
    ARG_CHOICE,  /* one of the placeholder's words, as in "on|off" */
    ARG_TEXT,
    ARG_PATH,
    ARG_PATTERN, /* a pattern of the workspace; the current one when left out */
    ARG_PATTERN_OR_PATH,
    ARG_NEW_NAME,
    ARG_ROWS,
    ARG_COLUMNS,
    ARG_WORDS, /* all remaining words, with any options that the command does not declare */
    ARG_CODE,  /* the rest of the line, as typed */
} ArgType;

typedef struct {
    const char *name; /* "--option", or "NAME" for one given by position */
    ArgType type;
    const char *placeholder, *help;
    bool required;
    double low, high;
    void (*complete)(Completion *completion); /* when the type does not say enough */
    /* In place of the placeholder, for choices that come from a table. */
    const char *(*list_choices)(char choices[CHOICES_SIZE]);
    /* Where a script may give a table in place of the file: what one number for each name means. */
    const char *table_heading;
} Parameter;

enum { MOST_PARAMETERS = 32, MOST_PATTERNS = 3 };

typedef struct Command {
    const char *name, *group, *summary, *details, *example;
    const Parameter *parameters; /* ends at the first without a name */
    /* Fills in call->record and prints nothing. */
    Status (*run)(Call *call);
    /* Words the record for people. Without it the fields are listed. */
    void (*describe)(const Call *call, Printer *out);
    /* Adds to `help COMMAND`, for a command with a table of its own. */
    void (*more_help)(Record *record);
    bool takes_brackets;      /* its first word may be [...], with spaces and semicolons inside */
    bool prompt_only;         /* not offered to Lua */
    bool pattern_is_optional; /* leaving it out does not mean the current one */
    bool finds_own_pattern;   /* `run` looks the name up, as it may be that of a dropped one */
    bool silent_in_csv;       /* a change of state, whose row would only clutter a table's output */
} Command;

/* For a command outside any function. Lists of just their own length spare the start many pages. */
#define PARAMETERS(...) ((const Parameter[]){__VA_ARGS__, {NULL}})
#define NO_PARAMETERS PARAMETERS({NULL})

#define PATTERN_PARAMETER                                                                          \
    { "NAME", ARG_PATTERN, .help = "a pattern; the current one by default" }
#define NAMED_PATTERN(name)                                                                        \
    { name, ARG_PATTERN, .help = "a pattern of the workspace", .required = true }
#define AS_PARAMETER(placeholder, what)                                                            \
    { "--as", ARG_NEW_NAME, placeholder, .help = (what) }
#define FORCE_PARAMETER                                                                            \
    { "--force", ARG_FLAG, .help = "replace a file of another kind" }
#define SEED_PARAMETER(what)                                                                       \
    { "--seed", ARG_INTEGER, "S", what, .low = 0, .high = LARGEST_SEED }

static inline bool is_option(const Parameter *parameter) {
    return parameter->name[0] == '-';
}

/* NULL if the command has none of that name. */
const Parameter *command_parameter(const Command *command, const char *name);
/* A key is the parameter's name in lower case, with _ for - and without the leading dashes. */
const Parameter *command_parameter_for_key(const Command *command, const char *key);
/* How many parameters take a pattern, of those before `end`, or of all for NULL. */
int count_pattern_parameters(const Command *command, const Parameter *end);
/* The first parameter of a type, or NULL. */
const Parameter *command_parameter_of_type(const Command *command, ArgType type);

const char *parameter_placeholder(const Parameter *parameter, char choices[CHOICES_SIZE]);

enum { USAGE_SIZE = 512 };
const char *parameter_usage(const Parameter *parameter, char text[USAGE_SIZE]);
const char *command_usage(const Command *command, char text[USAGE_SIZE]);

/* Checks a value against the parameter's type and range. */
Status parameter_check(Context *ctx, const Parameter *parameter, const char *value);

/* One run of a command: its arguments, its pattern and its result. */
#pragma once

#include "core/words.h"
#include "dispatch/registry.h"

struct Call {
    Session *session;
    Context *ctx;
    const Command *command;
    const Call *outer;                   /* of which this is a step, or NULL */
    const char *values[MOST_PARAMETERS]; /* by parameter; NULL when not given */
    const SuppliedFile *supplied;        /* the tables that a script gave in place of files */
    Words rest;                          /* for ARG_WORDS */

    /* From Lua, a pattern need not be in the workspace, and one that is made goes there only when
     * it is given a name. */
    bool from_script;
    Pattern *patterns[MOST_PATTERNS]; /* in the order of the parameters that take one */
    const char *names[MOST_PATTERNS];
    Pattern *pattern; /* the first of them */
    const char *name;

    Result result;
    Record *record;
    const void *detail; /* anything more that `describe` needs; the result owns it */
    Pattern *made;
    const char *made_name;
    bool wants_pattern; /* it is made even without --as, for a caller that stores nothing */
    bool wants_changes; /* a script too, though listing them takes time */
    bool is_only_lent;  /* it was made for that alone, and is never stored */
    bool made_is_saved;
    bool takes_over;         /* the pattern made becomes the current one */
    bool is_redirected;      /* the result was asked for in a file */
    bool is_returned;        /* the result is what a script handed back */
    bool is_verdict;         /* the record is shown although the command fails */
    bool outlives_interrupt; /* the record is what was known when Ctrl-C came */
};

void call_init(Call *call, Session *session, const Command *command);
void call_free(Call *call);

/* Checks and keeps one argument. A flag's value is "". */
Status call_set(Call *call, const Parameter *parameter, const char *value);

/* For handlers. A name must be that of one of the command's parameters. */
const char *arg_text(const Call *call, const char *name);
bool arg_given(const Call *call, const char *name);
int64_t arg_integer(const Call *call, const char *name, int64_t fallback);
double arg_real(const Call *call, const char *name, double fallback);
/* The place of the chosen word, or 0 when none was given. */
int arg_choice(const Call *call, const char *name);
/* The value of --as. NULL also for a command that has no such option. */
const char *call_chosen_name(const Call *call);
/* --seed, or a fresh one; either way it is put in the record. */
uint64_t call_seed(Call *call);

/* Sets the call's pattern to the named one, or to the current one for NULL. */
Status call_use(Call *call, int which, const char *name);
/* The workspace's slot for the call's pattern. An object from Lua may have none. */
Status call_slot(Call *call, Slot **slot);

/* Hands over a pattern to store as --as, or else as `name`, and puts its name and size. */
void call_make(Call *call, Pattern *pattern, const char *name);
void put_size(Record *record, const char *name, const Pattern *pattern);
/* Prints "NAME: M sensors x N states, K entries" from those fields. */
void describe_size(const Call *call, Printer *out);
void describe_nothing(const Call *call, Printer *out);

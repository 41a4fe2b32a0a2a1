/* libspcospark: the commands of spcospark-shell, for C programs.
 *
 * Rows of a sparse matrix are sensors, and its columns are states. Make a context, get a pattern,
 * run a command by its name, and read the result's fields. spcospark-shell(1) lists the commands,
 * their options and their fields; every command is here but cd, quit, source and those of Lua and
 * the terminal. Compile with `pkg-config --cflags --libs spcospark`.
 *
 *     spc_context *context = spc_context_new();
 *     spc_pattern *grid = spc_pattern_load(context, "case118.m", SPC_OPTIONS("meters", "m.csv"));
 *     spc_result *result = spc_run(context, "cospark", grid, SPC_OPTIONS("by", "bus"));
 *     if (result)
 *         printf("%g\n", spc_number(result, "cospark"));
 *     else
 *         puts(spc_error(context));
 *
 * A function that fails returns NULL, and spc_error says why. An answer that is not proved is no
 * failure: read the field "status". Every free function takes NULL, and objects may be freed in any
 * order. All text is UTF-8.
 *
 * Threads. A context or a result is for one thread at a time, and different ones may be used at
 * once. A pattern never changes, and may be shared. Commands run threads of their own, as many as
 * the command `set threads` allows.
 *
 * The host process. The library never prints, installs no signal handler, and leaves the locale,
 * the working folder and the host's own GLPK problems alone. It starts other programs only to read
 * a MATLAB 7.3 file and to lay out a network. What it cannot promise: GMP, FLINT and OpenMP end the
 * process if they get no memory or no thread; and after fork, the child must not use it from a
 * thread that used it before, since OpenMP would wait for threads that are gone.
 */
#ifndef SPCOSPARK_H
#define SPCOSPARK_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

typedef struct spc_context spc_context;
typedef struct spc_pattern spc_pattern;
typedef struct spc_result spc_result;

/* Such as "1.2.0". */
const char *spc_version(void);

/*** Contexts: settings, a workspace, messages and interruption ***/

/* NULL if there is no memory. */
spc_context *spc_context_new(void);
void spc_context_free(spc_context *context);

typedef enum { SPC_NO_FAILURE, SPC_BAD_REQUEST, SPC_OUT_OF_MEMORY, SPC_INTERRUPTED } spc_failure;

/* Of the last call that took this context. The text lasts until the next, and is "" on success. */
spc_failure spc_last_failure(const spc_context *context);
const char *spc_error(const spc_context *context);

/* Gets notes, and warnings, which may say that an answer is too safe: show those. `total` is 0
 * where it is not known. Listeners are called one at a time, perhaps on another thread, and may
 * call only spc_interrupt. Either may be NULL. */
typedef void spc_message_listener(void *data, int is_warning, const char *text);
typedef void spc_progress_listener(void *data, const char *task, double done, double total);
void spc_listen(spc_context *context, spc_message_listener *on_message,
                spc_progress_listener *on_progress, void *data);

/* Stops the call that is running, if any. A search then gives the bounds that it has, and anything
 * else fails. It is safe from any thread, and from a signal handler. */
void spc_interrupt(spc_context *context);

/* The next command reads this text wherever it is given `name` as a file. Returns 0 on failure. */
int spc_supply(spc_context *context, const char *name, const char *text);

/*** Options ***/

/* Names and values by turns, ended by NULL; or NULL for none. A name is that of an option or an
 * argument in lower case, without dashes in front, and with _ or - inside: "time_limit", "file". A
 * flag takes "yes" or "no". The name "" gives the next argument by position. Values are as at the
 * prompt, so rows and columns count from 1 there. */
typedef const char *const *spc_options;
#define SPC_OPTIONS(...) ((const char *const[]){__VA_ARGS__, NULL})

/*** Patterns ***/

/* Compressed columns, counted from 0. Column j has the entries from starts[j] up to starts[j + 1].
 * They may be in any order; those in one place are summed, and zeros are dropped. */
typedef struct {
    int32_t rows, columns;
    const int32_t *starts;      /* columns + 1 of them */
    const int32_t *row_of;      /* by entry */
    const double *values;       /* by entry; NULL for a pattern alone */
    const double *imaginary;    /* by entry; NULL for real values */
    int were_floats;            /* the values had single precision, and are trusted no further */
    const char *const *sensors; /* the rows' labels, or NULL */
    const char *const *states;  /* the columns' labels, or NULL */
    const double *sigmas;       /* by row, or NULL; NaN for none, and 0 for a law, which is exact */
} spc_matrix;

/* Copies the matrix. */
spc_pattern *spc_pattern_new(spc_context *context, const spc_matrix *matrix);
/* The system x' = Ax, y = Cx. `time` is "continuous", "sampled" or NULL. */
spc_pattern *spc_pattern_with_dynamics(spc_context *context, const spc_pattern *c,
                                       const spc_pattern *a, const char *time);
/* As the command `load`. */
spc_pattern *spc_pattern_load(spc_context *context, const char *path, spc_options options);
/* From the context's workspace, where the option "as" and `workspace load` put patterns. */
spc_pattern *spc_pattern_named(spc_context *context, const char *name);
void spc_pattern_free(spc_pattern *pattern);

/* Its arrays, which last as long as the pattern. The command `show` gives the labels. */
void spc_pattern_matrix(const spc_pattern *pattern, spc_matrix *matrix);

/*** Commands ***/

/* `pattern` is NULL for a command that takes none. Any other then fails, and keeps the error of
 * the call before if that failed too. */
spc_result *spc_run(spc_context *context, const char *command, const spc_pattern *pattern,
                    spc_options options);
/* With a pattern or NULL for each parameter that takes one, in the order of the command's usage:
 * the two of `diff`; or a pattern, the candidates of "from", and that of "against". Here
 * NULL leaves the choice to the options, or to the workspace. */
spc_result *spc_run_many(spc_context *context, const char *command,
                         const spc_pattern *const *patterns, int count, spc_options options);
/* A result whose "table" has the columns command, summary, usage, details and example; and whose
 * "parameters" has command, key, type, usage, help, and heading: for an option that takes a table
 * with one number for each name, what that number is. */
spc_result *spc_commands(spc_context *context);

/*** Results ***/

void spc_result_free(spc_result *result);
/* The pattern that the command made, as `mutate` and `harden` do, to be freed; or NULL. */
spc_pattern *spc_result_pattern(const spc_result *result);
/* What the shell would print, as JSON or for people. Each lasts as long as the result, and is NULL
 * if there is no memory. Rows and columns count from `first`: 1 as in the shell, or 0. */
const char *spc_result_json(spc_result *result, int first);
const char *spc_result_text(spc_result *result);

/* A field is named as in the JSON, and a table's column as "table.index". Rows and columns count
 * from 1. A flag is the number 0 or 1. A field that is missing, null or of another kind is NaN or
 * NULL, so no lack of proof can pass for a number. */
double spc_number(const spc_result *result, const char *field);
const char *spc_text(const spc_result *result, const char *field);
/* Of a list, a column or a table; 0 for anything else. */
size_t spc_length(const spc_result *result, const char *field);
/* All of a list or a column, lasting as long as the result; NULL if it is none, or there is no
 * memory. */
const double *spc_numbers(spc_result *result, const char *field);
const char *const *spc_texts(spc_result *result, const char *field);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif
#endif

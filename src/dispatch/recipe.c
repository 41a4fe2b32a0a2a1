#include "dispatch/recipe.h"

#include <inttypes.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>

#include "core/text_buffer.h"
#include "edit/operations.h"
#include "picture/cautions.h"

/* A study may make a million edits, each of which would copy all those before. The commands and
 * the cautions each have a limit of their own, so that neither crowds the other out. */
enum { MOST_COMMAND_BYTES = 1 << 14 };
static const char COMMANDS_CUT[] = "# further edits, too many to list\n";
static const char CAUTIONS_CUT[] = CAUTION_PREFIX
    "there were further warnings, too many to list, which only the terminal showed\n";
static const char CAUTIONS_NOT_SAVED[] =
    CAUTION_PREFIX "the workspace file has no warnings for this pattern, so it is not known "
                   "whether making it gave any\n";

static void write_file_facts(FILE *file, const char *path) {
    struct stat about;
    struct tm changed;
    char date[32];
    if (stat(path, &about) != 0 || !S_ISREG(about.st_mode) || !gmtime_r(&about.st_mtime, &changed))
        return;
    strftime(date, sizeof date, "%Y-%m-%d %H:%M UTC", &changed);
    fputs("# ", file);
    word_write(file, path);
    fprintf(file, ": %" PRId64 " bytes, last changed %s\n", (int64_t)about.st_size, date);
}

static bool names_input(const Call *call, const Parameter *p) {
    bool is_output = p->required && command_parameter(call->command, "--force");
    return (p->type == ARG_PATH && !is_output) || p->type == ARG_PATTERN_OR_PATH;
}

static void write_argument(FILE *file, const char *text) {
    putc(' ', file);
    word_write(file, text);
}

/* The words of `mutate` may start with its pattern, which in a recipe is the current one. */
static bool is_pattern_name(const Call *call, const char *word) {
    return call->name && strcmp(word, call->name) == 0 && !operation_named(word);
}

static void write_rest(FILE *file, const Call *call) {
    for (size_t i = 0; i < call->rest.count; i++)
        if (i > 0 || !is_pattern_name(call, call->rest.at[i].text))
            write_argument(file, call->rest.at[i].text);
}

static void write_seed(FILE *file, const Call *call) {
    if (!has(call->record, "seed"))
        return;
    if (!command_parameter(call->command, "--seed"))
        fprintf(file, "  # with --seed %" PRId64, get_integer(call->record, "seed"));
    else if (!arg_given(call, "--seed"))
        fprintf(file, " --seed %" PRId64, get_integer(call->record, "seed"));
}

void recipe_write_call(FILE *file, const Call *call) {
    for (const Parameter *p = call->command->parameters; p->name; p++)
        if (names_input(call, p) && arg_given(call, p->name))
            write_file_facts(file, arg_text(call, p->name));
    fputs(call->command->name, file);
    for (const Parameter *p = call->command->parameters; p->name; p++) {
        if (p->type == ARG_WORDS)
            write_rest(file, call);
        if (p->type == ARG_PATTERN || !arg_given(call, p->name))
            continue;
        if (is_option(p))
            write_argument(file, p->name);
        if (p->type != ARG_FLAG)
            write_argument(file, arg_text(call, p->name));
    }
    write_seed(file, call);
    putc('\n', file);
}

static size_t count_caution_bytes(const char *recipe) {
    char text[CAUTION_SIZE];
    size_t bytes = 0;
    while (next_caution(&recipe, text))
        bytes += strlen(CAUTION_PREFIX) + strlen(text) + 1;
    return bytes;
}

static void write_step(FILE *file, const Call *call, size_t bytes_before) {
    if (bytes_before > MOST_COMMAND_BYTES)
        fputs(COMMANDS_CUT, file);
    else if (has(call->record, "operations")) /* the changes kept from the view */
        fprintf(file, "mutate %s\n", get_text(call->record, "operations"));
    else
        recipe_write_call(file, call);
}

/* Each names its command, since a later edit may cure what it speaks of. */
static void write_cautions(FILE *file, const Call *call, const CautionLog *log, size_t bytes) {
    size_t written = 0;
    for (; written < log->lines.count && bytes <= MOST_CAUTION_BYTES; written++)
        bytes += (size_t)fprintf(file, CAUTION_PREFIX "when '%s' ran, it noted: %s\n",
                                 call->command->name, log->lines.at[written].text);
    if (written < log->lines.count || log->is_cut)
        fputs(CAUTIONS_CUT, file);
}

/* Half a recipe could lack a caution, whereas none at all is reported as unknown. */
static void close_recipe(TextBuffer *buffer, Pattern *pattern) {
    if (text_buffer_close(&(Context){0}, buffer) == SPC_OK)
        pattern->recipe = TAKE(buffer->text);
}

void recipe_extend(const Call *call, const CautionLog *cautions) {
    AUTO(text_buffer_free) TextBuffer buffer = {0};
    if (!call->made || call->made->recipe || call->made == call->pattern ||
        text_buffer_open(&(Context){0}, &buffer) != SPC_OK)
        return;
    FILE *file = buffer.file;
    const char *before = call->pattern ? recipe_of(call->pattern) : "";
    size_t caution_bytes = count_caution_bytes(before);
    fputs(before, file);
    if (!strstr(before, COMMANDS_CUT))
        write_step(file, call, strlen(before) - caution_bytes);
    if (!strstr(before, CAUTIONS_CUT))
        write_cautions(file, call, cautions, caution_bytes);
    close_recipe(&buffer, call->made);
}

void recipe_from_workspace(Pattern *pattern, const char *path, const char *name) {
    AUTO(text_buffer_free) TextBuffer buffer = {0};
    if (pattern->recipe || text_buffer_open(&(Context){0}, &buffer) != SPC_OK)
        return;
    FILE *file = buffer.file;
    write_file_facts(file, path);
    fputs("workspace load", file);
    write_argument(file, path);
    fprintf(file, "\n%suse", CAUTIONS_NOT_SAVED);
    write_argument(file, name);
    putc('\n', file);
    close_recipe(&buffer, pattern);
}

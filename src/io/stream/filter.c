#include "io/stream/filter.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "core/memory.h"

enum { MICROSECONDS_BETWEEN_LOOKS = 2000, LONGEST_COMPLAINT = 300 };

static void close_file(FILE **file) {
    if (*file)
        fclose(*file);
}

static Status start(Context *ctx, const Filter *filter, FILE *const files[3], pid_t *child) {
    char *words[COUNT_OF(filter->words)];
    memcpy(words, filter->words, sizeof words); /* posix_spawnp leaves them as they are */
    posix_spawn_file_actions_t actions;
    if (posix_spawn_file_actions_init(&actions) != 0)
        return OUT_OF_MEMORY(ctx);
    int error = 0;
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO && error == 0; stream++)
        error = posix_spawn_file_actions_adddup2(&actions, fileno(files[stream]), stream);
    if (error == 0)
        error = posix_spawnp(child, words[0], &actions, NULL, words, environ);
    posix_spawn_file_actions_destroy(&actions);
    if (error == ENOENT)
        return FAIL(ctx, "this needs %s, whose program '%s' was not found; on Debian, install %s",
                    filter->name, words[0], filter->package);
    return error == 0 ? SPC_OK : FAIL(ctx, "cannot start %s: %s", filter->name, strerror(error));
}

static Status wait_for(Context *ctx, const Filter *filter, pid_t child, FILE *complaints) {
    int outcome = 0;
    while (waitpid(child, &outcome, WNOHANG) == 0) {
        Status status = context_progress(ctx, filter->task, 0, 0);
        if (status == SPC_OK && clock_seconds() > filter->deadline)
            status =
                FAIL(ctx, "%s did not finish in time; try a longer --time-limit", filter->name);
        if (status != SPC_OK) {
            kill(child, SIGKILL);
            waitpid(child, NULL, 0);
            return status;
        }
        usleep(MICROSECONDS_BETWEEN_LOOKS);
    }
    TRY(context_poll(ctx)); /* Ctrl-C reaches the child too */
    if (WIFEXITED(outcome) && WEXITSTATUS(outcome) == 0)
        return SPC_OK;
    char message[LONGEST_COMPLAINT + 1] = "";
    if (pread(fileno(complaints), message, LONGEST_COMPLAINT, 0) <= 0 && WIFSIGNALED(outcome))
        return FAIL(ctx, "%s failed: %s", filter->name, strsignal(WTERMSIG(outcome)));
    message[strcspn(message, "\n")] = '\0';
    return FAIL(ctx, "%s failed%s%s", filter->name, *message ? ": " : "", message);
}

static Status read_back(Context *ctx, FILE *file, char **text) {
    off_t size = lseek(fileno(file), 0, SEEK_END);
    *text = size < 0 ? NULL : mem_zeroed((size_t)size + 1, 1);
    if (!*text)
        return OUT_OF_MEMORY(ctx);
    if (pread(fileno(file), *text, (size_t)size, 0) != size)
        return FAIL(ctx, "cannot read a temporary file: %s", strerror(errno));
    return SPC_OK;
}

/* Files, unlike pipes, cannot fill up while each side waits for the other. */
Status filter_run(Context *ctx, const Filter *filter, ContentWriter write, const void *content,
                  char **output) {
    AUTO(close_file) FILE *question = tmpfile();
    AUTO(close_file) FILE *answer = question ? tmpfile() : NULL;
    AUTO(close_file) FILE *complaints = answer ? tmpfile() : NULL;
    if (!complaints)
        return FAIL(ctx, "cannot make a temporary file: %s", strerror(errno));
    TRY(write(ctx, question, content));
    if (fflush(question) != 0 || lseek(fileno(question), 0, SEEK_SET) != 0)
        return FAIL(ctx, "cannot write a temporary file: %s", strerror(errno));
    pid_t child;
    TRY(start(ctx, filter, (FILE *[]){question, answer, complaints}, &child));
    TRY(wait_for(ctx, filter, child, complaints));
    return read_back(ctx, answer, output);
}

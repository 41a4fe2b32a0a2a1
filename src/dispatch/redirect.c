#include "dispatch/redirect.h"

#include <string.h>

#include "dispatch/run.h"
#include "io/guard.h"
#include "io/stream/input.h"
#include "io/stream/output.h"

bool word_redirects(const char *line, const Word *word) {
    return strcmp(word->text, ">") == 0 && line[word->offset] == '>' &&
           !(line[word->offset + 1] == '"' || line[word->offset + 1] == '\'');
}

static bool is_force(const Word *word) {
    return word_is_option(word) && strcmp(word->text, "--force") == 0;
}

static void remove_word(Words *words, size_t place) {
    free(words->at[place].text);
    words->count--;
    memmove(words->at + place, words->at + place + 1, (words->count - place) * sizeof *words->at);
}

static bool take_force(const Command *command, Words *words) {
    for (size_t i = 1; i < words->count; i++) {
        if (!is_force(&words->at[i]))
            continue;
        if (!command_parameter(command, "--force"))
            remove_word(words, i);
        return true;
    }
    return false;
}

Status redirection_take(Context *ctx, const char *line, const Command *command, Words *words,
                        Redirection *to) {
    size_t place = 1;
    while (place < words->count && !word_redirects(line, &words->at[place]))
        place++;
    if (place >= words->count)
        return SPC_OK;
    if (place + 1 == words->count || word_is_option(&words->at[place + 1]) ||
        word_redirects(line, &words->at[place + 1]))
        return FAIL(ctx, "> needs the name of a file, as in: index > index.csv");
    for (size_t i = place + 2; i < words->count; i++)
        if (!is_force(&words->at[i]))
            return FAIL(ctx,
                        "unexpected '%s' after > %s; options go before the >, and a name with "
                        "spaces in quotes",
                        words->at[i].text, words->at[place + 1].text);
    to->path = mem_text(word_as_path(&words->at[place + 1], (char[PATH_MAX]){0}));
    if (!to->path)
        return OUT_OF_MEMORY(ctx);
    remove_word(words, place + 1);
    remove_word(words, place);
    to->force = take_force(command, words);
    return SPC_OK;
}

void redirection_free(Redirection *to) {
    free(to->path);
}

static OutputFormat format_by_ending(const char *path) {
    const char *dot = strrchr(path_base(path), '.');
    if (dot && choice_index("json|jsonl", dot + 1) >= 0)
        return FORMAT_JSON;
    return dot && strcasecmp(dot, ".csv") == 0 ? FORMAT_CSV : FORMAT_TEXT;
}

typedef struct {
    Call *call;
    const Redirection *to;
    Status status; /* of the command, which may fail and still have a result */
    char error[MESSAGE_SIZE];
} Delivery;

/* Succeeds if the whole result was printed. */
static Status run_and_show(void *delivery) {
    Delivery *d = delivery;
    Call *call = d->call;
    d->status = call_run(call);
    memcpy(d->error, call->ctx->error, sizeof d->error);
    if (d->status != SPC_OK && !call->is_verdict)
        return d->status;
    call->is_redirected = true;
    call->session->show(call);
    return call->outlives_interrupt ? SPC_OK : context_poll(call->ctx);
}

static Status deliver(Context *ctx, FILE *file, const void *content) {
    Delivery *d = *(Delivery *const *)content;
    Session *session = d->call->session;
    Destination outer = session->destination;
    session->destination = (Destination){true, format_by_ending(d->to->path)};
    Status status = session->divert(ctx, file, run_and_show, d);
    session->destination = outer;
    TRY(status);
    /* The command itself may have made the file, as in "save a.csv > a.csv". */
    return context_cancelled(ctx) ? SPC_OK
                                  : guard_overwrite(ctx, d->to->path, KIND_RESULTS, d->to->force);
}

static Status check_ending(Context *ctx, const char *path) {
    const char *dot = strrchr(path_base(path), '.');
    if (!dot || choice_index("xlsx|xls|ods|pdf|doc|docx|html|htm|svg|png|mat", dot + 1) < 0)
        return SPC_OK;
    return FAIL(ctx,
                "> writes .csv, .json or text, and not %s; for a page use report, and for a "
                "picture view --output",
                dot);
}

Status execute_redirected(Call *call, const Redirection *to) {
    Context *ctx = call->ctx;
    Delivery delivery = {call, to}, *address = &delivery;
    if (!call->session->divert)
        return FAIL(ctx, "> works only in the shell");
    TRY(check_ending(ctx, to->path));
    TRY(guard_overwrite(ctx, to->path, KIND_RESULTS, to->force));
    Status written = output_write(ctx, to->path, deliver, &address);
    if (written == SPC_OK && call->session->interactive)
        context_note(ctx, "wrote %s", to->path);
    if (delivery.status == SPC_OK)
        return written == SPC_OK ? context_poll(ctx) : written;
    context_set_error(ctx, "%s", delivery.error);
    return delivery.status;
}

Status hint_at_redirection(Context *ctx, const Words *words) {
    for (size_t i = 1; i < words->count; i++)
        if (!words->at[i].quoted && words->at[i].text[0] == '>')
            return FAIL(ctx,
                        "%s; to write the result to a file, put one > with a space on each side",
                        ctx->error);
    return SPC_ERROR;
}

#include "shell/batch.h"

#include <string.h>

#include "dispatch/execute.h"
#include "io/stream/decode.h"
#include "shell/history.h"

Status batch_run_text(Session *session, const char *text) {
    AUTO(input_free) Input input = {0};
    TRY(input_from_memory(&session->ctx, "-c", text, strlen(text), &input));
    if (!session->interactive)
        history_note(text);
    return execute_text(session, &input, false);
}

/* UTF-16 cannot be cut at line feeds before it is decoded, so it is read to its end. */
static ssize_t read_piece(char **piece, size_t *capacity, bool *whole) {
    ssize_t size = getline(piece, capacity, stdin);
    *whole = size > 0 && memchr(*piece, '\0', (size_t)size);
    for (int byte; *whole && (byte = getchar()) != EOF; (*piece)[size++] = (char)byte)
        if (!RESERVE(*piece, *capacity, size + 1))
            return -1;
    return size;
}

Status batch_run_stdin(Session *session) {
    Context *ctx = &session->ctx;
    AUTO_FREE char *piece = NULL;
    size_t capacity = 0;
    ssize_t size;
    bool whole;
    session->standard_input_use = "the commands come from there";
    for (int64_t line = 1; !session->quitting && (size = read_piece(&piece, &capacity, &whole)) > 0;
         line++) {
        AUTO(input_free) Input input = {0};
        TRY(input_from_memory(ctx, "standard input", piece, (size_t)size, &input));
        TRY(input_decode(ctx, &input, NULL));
        if (input.size > 0 && input.data[input.size - 1] == '\n')
            input.data[--input.size] = '\0';
        history_note(input.data);
        Status status = execute_text(session, &input, whole);
        TRY(whole ? status : input_blame(ctx, status, &input, line));
    }
    return context_poll(ctx);
}

#include <string.h>

#include "commands/shared/builtin.h"
#include "core/text_buffer.h"
#include "dispatch/call.h"
#include "io/load.h"

static bool are_bit_rows(const Words *words) {
    for (size_t i = 0; i < words->count; i++) {
        const char *text = words->at[i].text;
        if (text[strspn(text, "01")] != '\0' && text[strspn(text, "x.")] != '\0')
            return false;
    }
    return true;
}

/* Each word is a row, unless the brackets have the rows within them. */
static Status write_content(Context *ctx, const Words *words, bool as_bits, char **text) {
    AUTO(text_buffer_free) TextBuffer buffer = {0};
    TRY(text_buffer_open(ctx, &buffer));
    FILE *file = buffer.file;
    bool needs_brackets = !as_bits && words->at[0].text[0] != '[';
    fputs(needs_brackets ? "[" : "", file);
    for (size_t i = 0; i < words->count; i++)
        fprintf(file, "%s%s", i == 0 ? "" : as_bits ? "\n" : ";", words->at[i].text);
    fputs(needs_brackets ? "]\n" : "\n", file);
    TRY(text_buffer_close(ctx, &buffer));
    *text = TAKE(buffer.text);
    return SPC_OK;
}

/* In "matrix 1 0; 0 1", the words are not the rows that they would be taken for. */
static Status check_words(Context *ctx, const Words *words) {
    for (size_t i = 0; i < words->count; i++)
        if (word_is_option(&words->at[i]))
            return FAIL(ctx, "matrix has no option %s; see 'help matrix'", words->at[i].text);
    const char *first = words->at[0].text;
    if (first[0] == '[' && words->count > 1)
        return FAIL(ctx, "unexpected '%s' after the matrix", words->at[1].text);
    if (are_bit_rows(words) ? strlen(first) < 2 : !strpbrk(first, "[,; "))
        return FAIL(ctx, "put the numbers in brackets, as in: matrix [1 0; 0 1; 1 1]");
    return SPC_OK;
}

/* Typed ones and zeros say where the entries are, and are no values. */
static void turn_into_marks(char *text) {
    for (; *text; text++)
        if (*text == '1' || *text == '0')
            *text = *text == '1' ? 'x' : '.';
}

static Status run_matrix(Call *call) {
    bool as_bits = are_bit_rows(&call->rest);
    AUTO_FREE char *text = NULL;
    AUTO(pattern_drop) Pattern *p = NULL;
    TRY(check_words(call->ctx, &call->rest));
    TRY(write_content(call->ctx, &call->rest, as_bits, &text));
    if (as_bits)
        turn_into_marks(text);
    TRY(load_text(call->ctx, "the matrix", text, as_bits ? "bits" : "pasted", &p));
    call_make(call, TAKE(p), "matrix");
    return SPC_OK;
}

const Command MATRIX_COMMAND = {
    .name = "matrix",
    .group = "Look, type in and save",
    .summary = "Type a small matrix",
    .details = "Write it as in MATLAB or NumPy, on one line. For a pattern without values, give "
               "each row as a word, as in 110 011.",
    .example = "matrix [1 0; 0 1; 1 1]",
    .parameters = PARAMETERS({"ROWS", ARG_WORDS, .help = "a row for each sensor", .required = true},
                             AS_PARAMETER("NAME", "the pattern's name; 'matrix' by default")),
    .run = run_matrix,
    .describe = describe_size,
    .takes_brackets = true,
    .silent_in_csv = true,
};

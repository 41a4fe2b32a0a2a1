#include "io/workspace/recipe_lines.h"

#include <string.h>

#include "core/memory.h"
#include "io/stream/escape.h"
#include "io/stream/scan.h"

void recipe_lines_write(FILE *file, const char *recipe) {
    for (const char *at = recipe; *at; at = next_line(at)) {
        fputs("line ", file);
        escape_span(file, at, line_end(at));
        putc('\n', file);
    }
}

Status recipe_lines_read(Context *ctx, const Input *input, char **recipe) {
    size_t size = input->size + 2, used = 0;
    AUTO_FREE char *text = mem_zeroed(size, 1);
    if (!text)
        return OUT_OF_MEMORY(ctx);
    for (const char *at = input->data; *at; at = next_line(at)) {
        char key[EXCERPT_SIZE];
        const char *rest = scan_word(at, key);
        if (*key == '\0')
            continue;
        if (strcmp(key, "line") != 0)
            return FAIL_AT(ctx, input, at, "the key '%s' is not known in a recipe", key);
        used += strlen(unescape_line(rest, text + used, size - used - 1));
        text[used++] = '\n';
        text[used] = '\0';
    }
    *recipe = TAKE(text);
    return SPC_OK;
}

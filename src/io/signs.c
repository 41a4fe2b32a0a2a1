#include "io/signs.h"

#include <fnmatch.h>
#include <stdio.h>

#include "core/text.h"
#include "io/stream/scan.h"
#include "io/table/dialect.h"

enum { LINE_SIZE = 512 };

static bool starts_with(const char *text, const char *start) {
    return strncasecmp(text, start, strlen(start)) == 0;
}

static const char *skip_space(const char *at) {
    return at + strspn(at, " \t\n");
}

Likeness picture_detect(const Input *input) {
    const char *at = skip_space(input->data);
    while (starts_with(at, "<?xml") || starts_with(at, "<!--")) {
        const char *end = strstr(at, at[1] == '?' ? "?>" : "-->");
        if (!end)
            return UNLIKE;
        at = skip_space(strchr(end, '>') + 1);
    }
    bool is_picture = starts_with(at, "<svg") || starts_with(at, "<!doctype svg") ||
                      starts_with(at, "<html") || starts_with(at, "<!doctype html");
    return is_picture ? CERTAIN : UNLIKE;
}

Likeness json_results_detect(const Input *input) {
    const char *at = skip_space(input->data);
    return *at == '{' && starts_with(skip_space(at + 1), "\"command\":") ? CERTAIN : UNLIKE;
}

bool looks_like_results(const char *text) {
    static const char *const first_lines[] = {
        /* CSV */
        "command,name,*", "row,label,*", "column,label,*", "candidate,label,*", "name,m,n,nnz,*",
        "v,W,X_W,*", "name,group,summary,*", "option,value,takes,*", "name,about",
        "step,edit,changes,undone", "number,typed", "usage,help", "name,is_folder,bytes",
        "command,folder", "command,topic,*", "line,from,to,reactance,*", "[a-z]*,*cospark*",
        "[a-z]*,*,model,status", "label,exposure,*", "asset,label,*", "label,estimate,*",
        "label,reading,estimate,*", "time,chi_square,*", "errors,trials,*", "label,class*",
        /* text */
        "* (generic model*", "* (exact model*", "*: [0-9]* sensor* x [0-9]* state*, [0-9]* entr*",
        "[0-9]* line* between [0-9]* buses, *", "sprank [0-9]* of [0-9]*", "Algorithm 1 on m = *",
        "Fast sweep, Algorithm 1 *", "  name * m * n * nnz *", "  option * value * takes *",
        "  name * about", "Get a pattern", "Start here", "The edits of *", "The last lines typed *",
        "Usage: *"};
    char line[LINE_SIZE];
    snprintf(line, sizeof line, "%.*s", (int)MIN(line_end(text) - text, LINE_SIZE), text);
    if (dialect_is_ours(line) || strchr("#%@-", *line))
        return false;
    bool has_blank = strchr(line, ' ');
    for (size_t i = 0; i < COUNT_OF(first_lines); i++)
        if (has_blank == (strchr(first_lines[i], ' ') != NULL) &&
            fnmatch(first_lines[i], line, 0) == 0)
            return true;
    return false;
}

bool looks_like_commands(const char *text) {
    static const char first_words[] =
        "load|example|random|workspace|source|run|lua|set|use|mutate|attack|harden|index|cospark|"
        "verify|explain|show|view|save|local|function|for|if|--";
    const char *at = text;
    while (*at && (at_line_end(skip_blanks(at)) || reads_as_comment(at)))
        at = next_line(at);
    char word[EXCERPT_SIZE];
    const char *rest = scan_word(at, word);
    return starts_with(text, "#!") || (*rest != '\t' && choice_index(first_words, word) >= 0);
}

bool looks_like_readings(const char *text) {
    return starts_with(text, "sensor,value\n") || starts_with(text, "sensor,value,sigma\n");
}

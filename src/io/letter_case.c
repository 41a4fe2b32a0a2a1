#include "io/letter_case.h"

#include <string.h>

#include "core/memory.h"
#include "core/text.h"

/* The plain letters under those from U+00C0 to U+017F, or a dot where there is none. */
static const char PLAIN_LETTERS[] =
    "aaaaaa.ceeeeiiii.nooooo..uuuuy..aaaaaa.ceeeeiiii.nooooo..uuuuy.y"
    "aaaaaaccccccccdd..eeeeeeeeeegggggggghh..iiiiiiiii...jjkk.llllll."
    "...nnnnnn...oooooo..rrrrrrsssssssstttt..uuuuuuuuuuuuwwyyyzzzzzz.";
enum { FIRST_ACCENTED = 0xC0, FIRST_COMBINING = 0x300, LAST_COMBINING = 0x36F };

/* In lower case, and without accents, which some programs write as characters of their own. */
static const char *in_lower_case(const char *name, char lower[LABEL_LIMIT + 1]) {
    size_t used = 0;
    for (size_t length; *name; name += length) {
        uint32_t code;
        length = MAX(utf8_decode(name, &code), 1);
        size_t place = (size_t)code - FIRST_ACCENTED;
        if (code >= 'A' && code <= 'Z') {
            lower[used++] = (char)(code - 'A' + 'a');
        } else if (place < sizeof PLAIN_LETTERS - 1 && PLAIN_LETTERS[place] != '.') {
            lower[used++] = PLAIN_LETTERS[place];
        } else if (code < FIRST_COMBINING || code > LAST_COMBINING || used == 0) {
            memcpy(lower + used, name, length);
            used += length;
        }
    }
    lower[used] = '\0';
    return lower;
}

Status warn_of_letter_case(Context *ctx, const Input *input, const Labels *names,
                           const char *noun) {
    AUTO(labels_drop) Labels *seen = NULL;
    TRY(labels_new(ctx, 'c', 0, &seen));
    for (int32_t i = 0; i < labels_count(names); i++) {
        LabelBuffer buffer;
        char lower[LABEL_LIMIT + 1];
        const char *name = labels_get(names, i, &buffer);
        if (labels_find(seen, in_lower_case(name, lower)) < 0)
            TRY(labels_append(ctx, seen, lower));
        else
            context_warn(ctx,
                         "%s: '%s' differs from another %s only in letter case or accents, and is "
                         "taken as a "
                         "%s of its own; if it is not, answers may be too safe or too weak",
                         input->name, name, noun, noun);
    }
    return SPC_OK;
}

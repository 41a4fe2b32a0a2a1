#include "core/text.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <wchar.h>

#include "core/context.h"

enum { LONGEST_SUGGESTION = 64 };

size_t utf8_decode(const char *text, uint32_t *code) {
    static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)text;
    *code = bytes[0];
    if (*code < 0x80)
        return 1;
    if (*code < 0xC2 || *code > 0xF4)
        return 0;
    size_t length = 2U + (*code >= 0xE0) + (*code >= 0xF0);
    *code &= 0x7FU >> length;
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return 0;
        *code = *code << 6 | (bytes[i] & 0x3FU);
    }
    bool surrogate = *code >= 0xD800 && *code <= 0xDFFF;
    return *code < smallest[length] || *code > 0x10FFFF || surrogate ? 0 : length;
}

bool utf8_valid(const char *text) {
    uint32_t code;
    for (size_t length; *text; text += length)
        if ((length = utf8_decode(text, &code)) == 0)
            return false;
    return true;
}

static bool steers_terminal(uint32_t code) {
    return code < 0x20 || (code >= 0x7F && code < 0xA0) || (code >= 0x2028 && code <= 0x202E) ||
           (code >= 0x2066 && code <= 0x2069) || code == 0xFFFE || code == 0xFFFF;
}

const char *text_next_glyph(const char *text, Glyph *glyph) {
    uint32_t code;
    size_t length = utf8_decode(text, &code);
    if (is_zero_byte_sign(text)) {
        *glyph = (Glyph){"\\x00", 4};
        return text + strlen(ZERO_BYTE_SIGN);
    }
    if (length == 0 || (length == 1 && steers_terminal(code))) {
        glyph->width = snprintf(glyph->bytes, sizeof glyph->bytes, "\\x%02x", (unsigned char)*text);
        return text + 1;
    }
    if (steers_terminal(code)) {
        glyph->width = snprintf(glyph->bytes, sizeof glyph->bytes, "\\u%04x", code);
        return text + length;
    }
    memcpy(glyph->bytes, text, length);
    glyph->bytes[length] = '\0';
    int width = length == 1 ? 1 : wcwidth((wchar_t)code);
    glyph->width = width < 0 ? 1 : width;
    return text + length;
}

int text_width(const char *text) {
    int width = 0;
    for (Glyph glyph; *text; width += glyph.width)
        text = text_next_glyph(text, &glyph);
    return width;
}

static bool same_letter(char a, char b) {
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

/* Insertions, deletions, substitutions and swaps of neighbours. */
static int edit_distance(const char *a, int a_length, const char *b, int b_length) {
    int d[LONGEST_SUGGESTION + 1][LONGEST_SUGGESTION + 1] = {{0}};
    for (int i = 0; i <= a_length; i++)
        for (int j = 0; j <= b_length; j++) {
            if (i == 0 || j == 0) {
                d[i][j] = i + j;
                continue;
            }
            int best = MIN(d[i - 1][j], d[i][j - 1]) + 1;
            best = MIN(best, d[i - 1][j - 1] + !same_letter(a[i - 1], b[j - 1]));
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                best = MIN(best, d[i - 2][j - 2] + 1);
            d[i][j] = best;
        }
    return d[a_length][b_length];
}

void suggestion_offer(Suggestion *suggestion, const char *candidate) {
    size_t typed = strlen(suggestion->typed), offered = strlen(candidate);
    if (typed > LONGEST_SUGGESTION || offered > LONGEST_SUGGESTION)
        return;
    int distance = edit_distance(suggestion->typed, (int)typed, candidate, (int)offered);
    if (typed >= 3 && strncmp(suggestion->typed, candidate, typed) == 0)
        distance = MIN(distance, 1);
    int allowed = typed <= 4 ? 1 : 2;
    if (distance <= allowed && (!suggestion->best || distance < suggestion->distance)) {
        suggestion->best = candidate;
        suggestion->distance = distance;
    }
}

const char *choice_word(const char *choices, int index, char word[CHOICE_SIZE]) {
    for (; index > 0; index--) {
        if (!(choices = strchr(choices, '|')))
            return NULL;
        choices++;
    }
    snprintf(word, CHOICE_SIZE, "%.*s", (int)strcspn(choices, "|"), choices);
    return word;
}

int choice_index(const char *choices, const char *word) {
    size_t wanted = strlen(word);
    for (int index = 0; choices; index++) {
        const char *end = strchrnul(choices, '|');
        if ((size_t)(end - choices) == wanted && strncasecmp(choices, word, wanted) == 0)
            return index;
        choices = *end ? end + 1 : NULL;
    }
    return -1;
}

bool is_wildcard(const char *text) {
    return strpbrk(text, "*?") != NULL;
}

static const char *next_character(const char *text) {
    return text + MAX(utf8_decode(text, &(uint32_t){0}), 1U);
}

/* fnmatch would give a meaning to brackets, which labels often hold. */
bool wildcard_matches(const char *wildcard, const char *text) {
    const char *after_star = NULL, *retry = NULL;
    while (*text) {
        if (*wildcard == '*') {
            after_star = ++wildcard;
            retry = text;
        } else if (*wildcard == '?' || *wildcard == *text) {
            text = *wildcard == '?' ? next_character(text) : text + 1;
            wildcard++;
        } else if (after_star) {
            retry = next_character(retry);
            text = retry;
            wildcard = after_star;
        } else {
            return false;
        }
    }
    return wildcard[strspn(wildcard, "*")] == '\0';
}

/* Users' text: UTF-8, its width on screen, and a form that is safe to show. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The length of the character at `text`, or 0 where the bytes are not UTF-8. */
size_t utf8_decode(const char *text, uint32_t *code);
bool utf8_valid(const char *text);

/* A Lua string may hold a zero byte, which would end a text. In a result it stands as these two
 * bytes, which no valid UTF-8 has. */
#define ZERO_BYTE_SIGN "\xC0\x80"

static inline bool is_zero_byte_sign(const char *text) {
    return text[0] == ZERO_BYTE_SIGN[0] && text[1] == ZERO_BYTE_SIGN[1];
}

/* One character as it is shown. Control characters, direction overrides and stray bytes become
 * escapes such as \x1b, so that no text can steer a terminal. */
typedef struct {
    char bytes[12];
    int width; /* in cells */
} Glyph;

/* Reads the character at `text`, which must not be the end, and returns the next position. */
const char *text_next_glyph(const char *text, Glyph *glyph);
int text_width(const char *text);

/* In a wildcard, * stands for any text and ? for any one character. */
bool is_wildcard(const char *text);
bool wildcard_matches(const char *wildcard, const char *text);

/* Picks the candidate that a mistyped word most likely meant. */
typedef struct {
    const char *typed, *best; /* best stays NULL while nothing is close */
    int distance;
} Suggestion;

void suggestion_offer(Suggestion *suggestion, const char *candidate);

/* For a list such as "on|off": the place of `word` in any letter case, or -1; and the word at a
 * place, or NULL. */
enum { CHOICE_SIZE = 64, CHOICES_SIZE = 256 };
int choice_index(const char *choices, const char *word);
const char *choice_word(const char *choices, int index, char word[CHOICE_SIZE]);

static inline const char *plural(int64_t count) {
    return count == 1 ? "" : "s";
}

#include "analysis/exposure_words.h"

#include <stdio.h>

#include "grid/facts.h"
#include "grid/measurement.h"

enum { MOST_NAMED = 4, NAME_SIZE = 80, NAMES_SIZE = MOST_NAMED * (NAME_SIZE + 8) };

const char *amount_phrase(double amount, const char *unit, char phrase[PHRASE_SIZE]) {
    long long whole = amount < 1e9 ? llround(amount) : 0;
    int length;
    if (whole >= 1000000)
        length = snprintf(phrase, PHRASE_SIZE, "%lld,%03lld,%03lld", whole / 1000000,
                          whole / 1000 % 1000, whole % 1000);
    else if (whole >= 1000)
        length = snprintf(phrase, PHRASE_SIZE, "%lld,%03lld", whole / 1000, whole % 1000);
    else
        length = snprintf(phrase, PHRASE_SIZE, "%.4g", amount);
    snprintf(phrase + length, PHRASE_SIZE - (size_t)length, "%s%s", *unit ? " " : "", unit);
    return phrase;
}

/* "A alone", "A and B together", or their number. */
static const char *name_attackers(const Pattern *p, Counting by, const Positions *rows,
                                  char names[NAMES_SIZE]) {
    AUTO(positions_free) Positions leaders = {0};
    if (devices_among(&(Context){0}, p, by, rows, &leaders) != SPC_OK || leaders.count == 0)
        return "an attack";
    if (leaders.count > MOST_NAMED) {
        snprintf(names, NAMES_SIZE, "an attack of size %d", leaders.count);
        return names;
    }
    char *end = names;
    for (int32_t i = 0; i < leaders.count; i++) {
        const char *name = device_name(p, by, leaders.at[i], &(DeviceName){0});
        const char *joint = i + 1 == leaders.count ? " and " : ", ";
        end += sprintf(end, "%s%.*s", i > 0 ? joint : "", NAME_SIZE - 1, name);
    }
    sprintf(end, " %s", leaders.count == 1 ? "alone" : "together");
    return names;
}

const char *exposure_sentence(const Pattern *p, Counting by, const Assets *assets,
                              const Exposures *all, int32_t asset, char sentence[SENTENCE_SIZE]) {
    const Exposure *e = &all->at[asset];
    int32_t state = assets->states.at[asset];
    char subject[2 * NAME_SIZE], names[NAMES_SIZE], amount[PHRASE_SIZE];
    snprintf(subject, sizeof subject, "%s %.*s", asset_noun(p, state), NAME_SIZE,
             labels_get(assets->labels, asset, &(LabelBuffer){0}));
    amount_phrase(e->lower, asset_unit(p, state), amount);
    if (isinf(e->lower) && e->has_attack && e->rows.count == 0)
        snprintf(sentence, SENTENCE_SIZE, "No sensor fixes %s, so it can be anything", subject);
    else if (isinf(e->lower))
        snprintf(sentence, SENTENCE_SIZE, "%s can shift %s without limit, unseen",
                 name_attackers(p, by, &e->rows, names), subject);
    else if (e->rows.count == 0)
        snprintf(sentence, SENTENCE_SIZE, "noise alone can hide %s on %s", amount, subject);
    else
        snprintf(sentence, SENTENCE_SIZE, "%s can shift %s by %s unseen",
                 name_attackers(p, by, &e->rows, names), subject, amount);
    return sentence;
}

const char *assumed_sigmas_phrase(const Pattern *p, double assumed, char phrase[PHRASE_SIZE]) {
    char kinds[2][PHRASE_SIZE] = {"", ""};
    for (int32_t row = 0; row < p->m; row++) {
        bool is_angle = p->grid && row_meter(p, row)->kind == ANGLE;
        if (*kinds[is_angle] == '\0' && row_facts(p, row).sigma <= 0 && !row_is_law(p, row))
            amount_phrase(row_sigma(p, row, assumed),
                          asset_unit(p, is_angle || !p->grid ? 0 : p->n), kinds[is_angle]);
    }
    snprintf(phrase, PHRASE_SIZE, "%.40s%s%.40s", kinds[0], *kinds[0] && *kinds[1] ? " or " : "",
             kinds[1]);
    return phrase;
}

/* Nearness is edit distance, with a swap of neighbours as one edit. */
#include "base/suggest.h"

#include "base/array.h"

enum { LONGEST_WORD = 40, SHORTEST_PREFIX = 3 };

static bool alike(char a, char b) {
    const char word[] = {b, '\0'};
    return span_spells((Span){&a, 1}, word);
}

static size_t edit_distance(Span a, Span b) {
    size_t cost[LONGEST_WORD + 1][LONGEST_WORD + 1];
    for (size_t i = 0; i <= a.size; i++) {
        for (size_t j = 0; j <= b.size; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            cost[i][j] =
                smaller(smaller(cost[i - 1][j], cost[i][j - 1]) + 1,
                        cost[i - 1][j - 1] + (alike(a.data[i - 1], b.data[j - 1]) ? 0 : 1));
            if (i > 1 && j > 1 && alike(a.data[i - 1], b.data[j - 2]) &&
                alike(a.data[i - 2], b.data[j - 1])) {
                cost[i][j] = smaller(cost[i][j], cost[i - 2][j - 2] + 1);
            }
        }
    }
    return cost[a.size][b.size];
}

void suggestion_offer(Suggestion *suggestion, const char *word) {
    const Span typed = suggestion->typed;
    const Span known = span_of(word);
    if (typed.size > LONGEST_WORD || known.size > LONGEST_WORD) {
        return;
    }
    const size_t distance = edit_distance(typed, known);
    const bool begins_word = typed.size >= SHORTEST_PREFIX && typed.size < known.size &&
                             distance == known.size - typed.size &&
                             edit_distance(typed, (Span){word, typed.size}) == 0;
    const bool is_near = begins_word || distance <= larger(typed.size, known.size) / 3;
    if (is_near && (suggestion->best == NULL || distance < suggestion->distance)) {
        suggestion->best = word;
        suggestion->distance = distance;
    }
}

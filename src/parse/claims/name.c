/* Names as students inflect them: in the plural, as nouns, or with a negative prefix. */
#include "parse/claims/name.h"

#include "base/suggest.h"

enum { MOST_WORDS = 5, MOST_BYTES = 80 };

static const struct {
    const char *name;
    Topic topic;
} topic_names[] = {
    {"order", TOPIC_ORDER},
    {"serial order", TOPIC_ORDER},
    {"serial schedule order", TOPIC_ORDER},
    {"serialization order", TOPIC_ORDER},
    {"equivalent to", TOPIC_ORDER},
    {"equivalent order", TOPIC_ORDER},
    {"equivalent serial order", TOPIC_ORDER},
    {"equivalent serial schedule", TOPIC_ORDER},
    {"conflict order", TOPIC_CONFLICT_ORDER},
    {"topological order", TOPIC_CONFLICT_ORDER},
    {"conflict equivalent to", TOPIC_CONFLICT_ORDER},
    {"conflict equivalent order", TOPIC_CONFLICT_ORDER},
    {"conflict equivalent serial order", TOPIC_CONFLICT_ORDER},
    {"view order", TOPIC_VIEW_ORDER},
    {"view equivalent to", TOPIC_VIEW_ORDER},
    {"view equivalent order", TOPIC_VIEW_ORDER},
    {"view equivalent serial order", TOPIC_VIEW_ORDER},
    {"cycle", TOPIC_CYCLE},
    {"cyclic", TOPIC_CYCLE},
    {"serializable", TOPIC_SERIALIZABLE},
};

static const struct {
    const char *written;
    const char *meant;
} respellings[] = {
    {"serialisable", "serializable"},    {"serializability", "serializable"},
    {"serialisability", "serializable"}, {"serialisation", "serialization"},
    {"recoverability", "recoverable"},   {"strictness", "strict"},
};

static const char *const negative_prefixes[] = {"non", "un", "in", "ir", "il"};

/* Words joined by spaces. */
typedef struct {
    char text[MOST_BYTES];
    size_t size;
} Phrase;

static const char *respelt(const char *word) {
    for (size_t i = 0; i < COUNT_OF(respellings); i++) {
        if (strcmp(word, respellings[i].written) == 0) {
            return respellings[i].meant;
        }
    }
    return word;
}

/* False if the token is no word, or the phrase would be longer than any name. */
static bool phrase_extend(Phrase *phrase, const ClaimToken *token) {
    if (token->text == NULL) {
        return false;
    }
    const Span word = span_of(respelt(token->text));
    if (word.size >= MOST_BYTES - phrase->size) {
        return false;
    }
    if (phrase->size > 0) {
        phrase->text[phrase->size++] = ' ';
    }
    memcpy(&phrase->text[phrase->size], word.data, word.size);
    phrase->size += word.size;
    return true;
}

static Topic find_exactly(Span name, const Vocabulary *vocabulary) {
    for (size_t i = 0; i < COUNT_OF(topic_names); i++) {
        if (span_spells(name, topic_names[i].name)) {
            return topic_names[i].topic;
        }
    }
    const Index property = vocabulary->find(name);
    return property == NONE ? NONE : TOPIC_PROPERTY + property;
}

static Topic find_in_either_number(Span name, const Vocabulary *vocabulary) {
    const Topic topic = find_exactly(name, vocabulary);
    if (topic == NONE && name.data[name.size - 1] == 's') {
        return find_exactly((Span){name.data, name.size - 1}, vocabulary);
    }
    return topic;
}

static Topic find_denied(Span name, const Vocabulary *vocabulary) {
    if (span_spells(name, "acyclic")) {
        return TOPIC_CYCLE;
    }
    for (size_t i = 0; i < COUNT_OF(negative_prefixes); i++) {
        const size_t size = strlen(negative_prefixes[i]);
        if (name.size > size && span_spells((Span){name.data, size}, negative_prefixes[i])) {
            /* A short name makes no word with a prefix: "into" does not deny "to". */
            const Span stem = {name.data + size, name.size - size};
            return stem.size > 2 ? find_exactly(stem, vocabulary) : NONE;
        }
    }
    return NONE;
}

TopicName match_topic(const ClaimToken *tokens, const Vocabulary *vocabulary) {
    TopicName longest = {.topic = NONE};
    Phrase phrase = {.size = 0};
    for (size_t i = 0; i < MOST_WORDS && phrase_extend(&phrase, &tokens[i]); i++) {
        const Span name = {phrase.text, phrase.size};
        const Topic named = find_in_either_number(name, vocabulary);
        const Topic topic = named != NONE ? named : find_denied(name, vocabulary);
        if (topic != NONE) {
            longest = (TopicName){i + 1, topic, named == NONE};
        }
    }
    return longest;
}

bool mentions_topic(Arena *arena, Span text, const Vocabulary *vocabulary) {
    const ClaimToken *tokens = claim_tokens(arena, text);
    bool found = false;
    for (const ClaimToken *token = tokens; token->kind != WORD_END && !found; token++) {
        found = match_topic(token, vocabulary).length > 0 && strlen(token->text) > 2;
    }
    arena_release(arena, tokens);
    return found;
}

const char *suggest_topic(const ClaimToken *tokens, const Vocabulary *vocabulary) {
    Phrase phrase = {.size = 0};
    while (tokens->kind == WORD_NAME && phrase_extend(&phrase, tokens)) {
        tokens++;
    }
    if (phrase.size == 0) {
        return NULL;
    }
    Suggestion suggestion = {.typed = {phrase.text, phrase.size}};
    for (size_t i = 0; i < COUNT_OF(topic_names); i++) {
        suggestion_offer(&suggestion, topic_names[i].name);
    }
    const char *property = vocabulary->suggest(suggestion.typed);
    if (property != NULL) {
        suggestion_offer(&suggestion, property);
    }
    return suggestion.best;
}

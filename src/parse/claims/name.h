/* Recognises the name of a topic among the words of a claim. */
#ifndef SCHEDCHECK_PARSE_CLAIMS_NAME_H
#define SCHEDCHECK_PARSE_CLAIMS_NAME_H

#include "parse/claims/claim.h"
#include "parse/claims/token.h"

typedef struct {
    size_t length; /* in tokens; 0 if they start with no name */
    Topic topic;
    bool denies; /* as "unrecoverable" and "acyclic" do */
} TopicName;

/* The longest name that the tokens start with. */
TopicName match_topic(const ClaimToken *tokens, const Vocabulary *vocabulary);

/* Whether a name stands anywhere in the text. One of two letters does not count, as "to" is one. */
bool mentions_topic(Arena *arena, Span text, const Vocabulary *vocabulary);

/* The known name nearest to the words that the tokens start with, or NULL. */
const char *suggest_topic(const ClaimToken *tokens, const Vocabulary *vocabulary);

#endif

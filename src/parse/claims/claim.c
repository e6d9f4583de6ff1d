/* The grammar of claims. It is generous about spelling and strict about meaning: a claim that
 * could be taken in two ways, or that has a word left over, is not read at all. */
#include "parse/claims/claim.h"

#include "base/writer.h"
#include "parse/claims/name.h"

typedef struct {
    Arena *arena;
    const Vocabulary *vocabulary;
    Passage passage;
    ClaimArray *claims;
    const ClaimToken *start; /* of the claim at hand */
    const ClaimToken *next;
} ClaimParser;

/* A bit for each WordKind. */
typedef unsigned Kinds;

enum {
    TRANSACTIONS = 1U << WORD_TRANSACTION | 1U << WORD_NUMBER,
    DENIALS = 1U << WORD_NO | 1U << WORD_NOT,
    VALUES = 1U << WORD_YES | DENIALS,
    FILLERS = 1U << WORD_FILLER,
    BRACKETS = 1U << WORD_OPEN | 1U << WORD_CLOSE,
    /* Between a name and its value. */
    LEADS = 1U << WORD_COLON | 1U << WORD_QUESTION | 1U << WORD_LINK | 1U << WORD_OPEN | FILLERS,
    /* Between two claims. */
    SEPARATORS = 1U << WORD_COMMA | 1U << WORD_AND | 1U << WORD_COLON | 1U << WORD_LINK | BRACKETS,
    /* Between two transactions. */
    GAPS = 1U << WORD_COMMA | 1U << WORD_AND | 1U << WORD_OR | 1U << WORD_LINK | BRACKETS,
    FRESH_STARTS = 1U << WORD_END | 1U << WORD_TRANSACTION | 1U << WORD_NOR,
};

static bool is_among(const ClaimToken *token, Kinds kinds) {
    return (kinds >> token->kind & 1U) != 0;
}

static const ClaimToken *past(const ClaimToken *token, Kinds kinds) {
    while (is_among(token, kinds)) {
        token++;
    }
    return token;
}

static const Claim *last_claim(const ClaimParser *parser) {
    return parser->claims->count > 0 ? &parser->claims->at[parser->claims->count - 1] : NULL;
}

static Passage source_so_far(const ClaimParser *parser) {
    Passage source = {parser->passage.place, parser->next[-1].end - parser->start->start};
    source.place.offset += parser->start->start;
    return source;
}

/* Whether the token is the "serial" of "serial schedule T2 T1". */
static bool introduces_order(const ClaimToken *token) {
    return token->kind == WORD_NAME && strcmp(token->text, "serial") == 0 &&
           past(token + 1, LEADS)->kind == WORD_TRANSACTION;
}

static void accept(ClaimParser *parser, Topic topic, Stance stance, IndexArray numbers) {
    PUSH(parser->arena, parser->claims,
         (Claim){source_so_far(parser), topic, stance, numbers,
                 .is_incidental = introduces_order(parser->start)});
}

/* How many more brackets the token leaves open than were before it. */
static int bracket_change(const ClaimToken *token) {
    return (token->kind == WORD_OPEN) - (token->kind == WORD_CLOSE);
}

static int open_brackets(const ClaimParser *parser) {
    int depth = 0;
    for (const ClaimToken *token = parser->start; token < parser->next; token++) {
        depth += bracket_change(token);
    }
    return depth;
}

/* Gives up on the claim at hand, as far as the next comma that is not inside a list. If not even
 * the topic is known, nor one inside brackets: in "not (csr, vsr)" nobody claims vsr. */
static void reject(ClaimParser *parser, Topic topic, const char *message, const char *hint) {
    parser->next += parser->next == parser->start ? 1 : 0;
    for (int depth = open_brackets(parser); parser->next->kind != WORD_END; parser->next++) {
        if ((depth <= 0 || topic != NONE) && parser->next->kind == WORD_COMMA &&
            !is_among(parser->next + 1, TRANSACTIONS)) {
            break;
        }
        depth += bracket_change(parser->next);
    }
    const Passage source = source_so_far(parser);
    PUSH(parser->arena, parser->claims,
         (Claim){.source = source,
                 .topic = topic,
                 .error = diagnostic_create(parser->arena, source.place, message, hint)});
}

/* Whether a claim may stop before this token: at a separator, or where an order or cycle starts. */
static bool is_boundary(const ClaimParser *parser, const ClaimToken *token) {
    token = past(token, FILLERS);
    return is_among(token, SEPARATORS | FRESH_STARTS) ||
           takes_transactions(match_topic(token, parser->vocabulary).topic);
}

/* How firmly the marks between two transactions part them. */
typedef enum { GAP_LINK, GAP_COMMA, GAP_AND, GAP_BREAK } Gap;

static Gap gap_between(const ClaimToken *from, const ClaimToken *to) {
    Gap widest = GAP_LINK;
    bool has_closed = false;
    for (const ClaimToken *token = from; token < to; token++) {
        has_closed = has_closed || token->kind == WORD_CLOSE;
        if (token->kind == WORD_OR || (has_closed && token->kind == WORD_OPEN)) {
            return GAP_BREAK;
        }
        if (token->kind == WORD_AND || (token->kind == WORD_COMMA && widest == GAP_LINK)) {
            widest = token->kind == WORD_AND ? GAP_AND : GAP_COMMA;
        }
    }
    return widest;
}

static bool is_closed(IndexArray numbers) {
    return numbers.count > 2 && numbers.at[0] == numbers.at[numbers.count - 1];
}

/* list = transaction (gap transaction)*
 *
 * A gap wider than those before it starts another list, as in "T1 T2, T2 T1", unless only one
 * transaction follows, as in "T1, T2 and T3". Edges make one list: "T1 -> T2, T2 -> T1". */
static IndexArray parse_list(ClaimParser *parser, Topic topic) {
    IndexArray numbers = {0};
    Gap widest = GAP_LINK;
    PUSH(parser->arena, &numbers, parser->next++->number);
    for (const ClaimToken *ahead; is_among(ahead = past(parser->next, GAPS), TRANSACTIONS);) {
        const Gap gap = gap_between(parser->next, ahead);
        const bool is_wider = gap > widest && numbers.count > 1;
        const bool is_last = !is_among(past(ahead + 1, GAPS), TRANSACTIONS);
        const bool is_next_edge = topic == TOPIC_CYCLE && is_wider && !is_closed(numbers) &&
                                  ahead->number == numbers.at[numbers.count - 1];
        if (!is_next_edge) {
            if (is_wider && (gap == GAP_BREAK || !is_last)) {
                break;
            }
            widest = gap > widest ? gap : widest;
            PUSH(parser->arena, &numbers, ahead->number);
        }
        parser->next = ahead + 1;
    }
    for (int depth = open_brackets(parser); depth > 0 && parser->next->kind == WORD_CLOSE;
         depth--) {
        parser->next++;
    }
    return numbers;
}

/* Whether the token, which follows a list and a gap, is a mistyped member of it, as Tl for T1. */
static bool is_damaged_member(const ClaimParser *parser, const ClaimToken *token) {
    if (token->kind != WORD_NAME || match_topic(token, parser->vocabulary).length > 0) {
        return token->kind == WORD_STRAY;
    }
    return (token->text[0] == 't' && strlen(token->text) <= 3) ||
           (is_among(token + 1, GAPS) && is_among(past(token + 1, GAPS), TRANSACTIONS));
}

/* Without a topic, a list that returns to its start is a cycle, and any other is an order. */
static void parse_one_list(ClaimParser *parser, Topic topic) {
    const bool is_bare_number = parser->next->kind == WORD_NUMBER;
    IndexArray numbers = parse_list(parser, topic);
    const Claim *last = last_claim(parser);
    if (topic == NONE && !is_closed(numbers) && last != NULL && last->stance == STANCE_DENIES) {
        reject(parser, NONE, "these transactions could be an order or a cycle",
               "write 'order' or 'cycle' before them");
        return;
    }
    if (topic == NONE) {
        topic = is_closed(numbers) ? TOPIC_CYCLE : TOPIC_ORDER;
    }
    const ClaimToken *ahead = past(parser->next, GAPS);
    const bool is_cut_short = ahead->kind == WORD_END && ahead[-1].kind == WORD_LINK;
    const bool is_damaged = is_cut_short || is_damaged_member(parser, ahead);
    const bool ends = is_among(ahead, TRANSACTIONS) || is_boundary(parser, parser->next);
    /* "order 312" is hardly about T312. */
    if (is_damaged || !ends || (is_bare_number && numbers.count == 1 && numbers.at[0] > 9)) {
        parser->next = is_damaged ? ahead : parser->next;
        reject(parser, topic, "cannot read this list of transactions",
               "write them as in T1 T2 T3, and a comma before the next claim");
        return;
    }
    numbers.count -= topic == TOPIC_CYCLE && is_closed(numbers) ? 1 : 0;
    accept(parser, topic, STANCE_AFFIRMS, numbers);
}

/* lists = list (gap list)* */
static void parse_lists(ClaimParser *parser, Topic topic) {
    parse_one_list(parser, topic);
    while (is_among(past(parser->next, GAPS), TRANSACTIONS)) {
        parser->start = parser->next = past(parser->next, GAPS);
        parse_one_list(parser, topic);
    }
}

/* Whether the token is a yes or no that belongs to the name before it, and not, as in
 * "strict (no dirty read)", to the one after. */
static bool is_value(const ClaimParser *parser, const ClaimToken *token) {
    if (!is_among(token, VALUES)) {
        return false;
    }
    const TopicName following = match_topic(token + 1, parser->vocabulary);
    const ClaimToken *after = token + 1 + following.length;
    return token->kind == WORD_YES || following.length == 0 || after->kind == WORD_COLON ||
           is_among(after, TRANSACTIONS);
}

static bool starts_claim(const ClaimParser *parser, const ClaimToken *token) {
    return match_topic(token, parser->vocabulary).length > 0 ||
           (is_among(token, DENIALS) &&
            match_topic(past(token + 1, FILLERS), parser->vocabulary).length > 0);
}

/* Whether a name is followed by what seems meant as its value, but is none that we know, as in
 * "csr: nein" or "csr, no". Taking the name alone would turn that into a yes. */
static bool has_unknown_value(const ClaimParser *parser) {
    const ClaimToken *value = past(parser->next, LEADS | 1U << WORD_COMMA);
    const bool is_claim = is_among(value, FRESH_STARTS) || starts_claim(parser, value);
    const bool is_attached = is_among(parser->next, LEADS) && past(parser->next, LEADS) == value;
    const bool is_lone_no =
        is_among(value, DENIALS) && is_among(value + 1, SEPARATORS | FRESH_STARTS);
    return !is_claim && (is_attached || is_lone_no);
}

/* Whether a name is left open, as in "csr?", or in "csr:" on a form that was not filled in. */
static bool is_left_open(const ClaimParser *parser) {
    const WordKind after = past(parser->next, LEADS)->kind;
    return parser->next->kind == WORD_QUESTION ||
           (is_among(parser->next, LEADS & ~(Kinds)FILLERS) &&
            (after == WORD_END || after == WORD_COMMA));
}

/* Ends a claim that lists no transactions. After a value or "?", the next may follow at once. */
static void finish_claim(ClaimParser *parser, Topic topic, Stance stance, bool may_run_on) {
    const bool runs_on = may_run_on && starts_claim(parser, parser->next);
    if (!runs_on && !is_boundary(parser, parser->next)) {
        reject(parser, NONE, "cannot read this claim",
               "put commas between claims, and a # before a remark");
    } else if (takes_transactions(topic) && stance == STANCE_AFFIRMS) {
        reject(parser, topic, "this claim names no transactions",
               "list them, as in T1 T2, or write 'none'");
    } else {
        accept(parser, topic, stance, (IndexArray){0});
    }
}

/* In "csr?, strict? => no, yes" the first answer is not meant for the last question. */
static bool ends_questions(const ClaimParser *parser) {
    return parser->next->kind == WORD_QUESTION && parser->next[1].kind == WORD_LINK &&
           last_claim(parser) != NULL && last_claim(parser)->stance == STANCE_ASKS;
}

/* value = lead* (yes | no) | lead* [yes] lists | "?" | nothing */
static void parse_value(ClaimParser *parser, Topic topic, bool denies) {
    const ClaimToken *value = past(parser->next, LEADS);
    const bool has_value = is_value(parser, value) && !ends_questions(parser);
    const bool value_denies = has_value && value->kind != WORD_YES;
    const ClaimToken *list =
        has_value ? past(value + 1, value_denies ? LEADS : LEADS | SEPARATORS) : value;
    const bool has_list = takes_transactions(topic) && is_among(list, TRANSACTIONS);
    const Stance stance = denies || value_denies ? STANCE_DENIES : STANCE_AFFIRMS;
    if ((denies && value_denies) || (has_list && stance == STANCE_DENIES)) {
        reject(parser, topic, "cannot tell what this claim denies",
               "say it plainly, as in 'not strict' or 'no cycle'");
    } else if (has_list) {
        parser->next = list;
        parse_lists(parser, topic);
    } else if (has_value) {
        parser->next = value + 1;
        finish_claim(parser, topic, stance, true);
    } else if (!denies && has_unknown_value(parser)) {
        parser->next = past(parser->next, LEADS | 1U << WORD_COMMA);
        reject(parser, topic, "cannot read this answer",
               takes_transactions(topic) ? "list transactions, as in T1 T2, or write 'none'"
                                         : "write yes or no, as in 'strict: no'");
    } else if (is_left_open(parser) && (!denies || parser->next->kind == WORD_QUESTION)) {
        parser->next = parser->next->kind == WORD_QUESTION ? parser->next + 1 : value;
        finish_claim(parser, topic, STANCE_ASKS, true);
    } else {
        finish_claim(parser, topic, stance, false);
    }
}

static void reject_name(ClaimParser *parser) {
    const char *near = suggest_topic(parser->next, parser->vocabulary);
    const char *hint = "a claim is like 'csr', 'not strict', 'recoverable: yes' or 'order T1 T2'";
    if (near != NULL) {
        hint = format_string(parser->arena, "did you mean '%s'?", near);
    }
    reject(parser, NONE, "this is not a claim that can be graded", hint);
}

/* Lists on one line are taken together, so this finds one that ended the line before. */
static bool follows_list(const ClaimParser *parser) {
    const Claim *last = last_claim(parser);
    return last != NULL && takes_transactions(last->topic) &&
           (last->numbers.count > 0 || last->error != NULL);
}

/* The two lines could hold one list or two, so neither is read. */
static void reject_wrapped_list(ClaimParser *parser) {
    const size_t earlier = parser->claims->count - 1;
    reject(parser, parser->claims->at[earlier].topic,
           "cannot tell where this list of transactions starts or ends",
           "write each order or cycle on one line, after its name");
    Claim *claims = parser->claims->at;
    const Diagnostic *error = claims[earlier + 1].error;
    claims[earlier].error =
        diagnostic_create(parser->arena, claims[earlier].source.place, error->message, error->hint);
}

/* claim = filler* denial? filler* name value | lists
 *
 * A name is tried before a denial, because "non-repeatable read" starts with one. */
static void parse_claim(ClaimParser *parser) {
    TopicName name = match_topic(parser->next, parser->vocabulary);
    const bool denies =
        name.length == 0 && (is_among(parser->next, DENIALS) || parser->next->kind == WORD_NOR);
    if (denies) {
        parser->next = past(parser->next + 1, FILLERS);
        name = match_topic(parser->next, parser->vocabulary);
    }
    if (name.length > 0) {
        parser->next += name.length;
        const ClaimToken *after = past(parser->next, FILLERS);
        if (takes_transactions(name.topic) && introduces_order(after)) {
            parser->next = after + 1; /* "equivalent to the serial schedule T2 T1" */
        }
        parse_value(parser, name.topic, denies != name.denies);
    } else if (!denies && parser->next->kind == WORD_TRANSACTION && follows_list(parser)) {
        reject_wrapped_list(parser);
    } else if (!denies && parser->next->kind == WORD_TRANSACTION) {
        parse_lists(parser, NONE);
    } else {
        reject_name(parser);
    }
}

/* claims = (separator | claim)* */
void claims_parse(Arena *arena, Passage passage, const Vocabulary *vocabulary, ClaimArray *claims) {
    const ClaimToken *tokens = claim_tokens(arena, passage_text(passage));
    ClaimParser parser = {arena, vocabulary, passage, claims, tokens, tokens};
    for (;;) {
        parser.start = parser.next = past(parser.next, SEPARATORS | FILLERS);
        if (parser.next->kind == WORD_END) {
            break;
        }
        parse_claim(&parser);
    }
    arena_release(arena, tokens);
}

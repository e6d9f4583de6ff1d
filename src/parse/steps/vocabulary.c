/* Every spelling of every operation, in one table. */
#include "parse/steps/vocabulary.h"

#include "base/limits.h"
#include "base/suggest.h"

/* In small letters, without the '-', '_' or space between the parts of a word. */
static const struct {
    OperationKind kind;
    bool is_end;
    const char *const *words;
} spellings[] = {
    {OP_READ, false,
     (const char *const[]){"r", "rc", "rd", "read", "reads", "readitem", "leer", "ler", "lire",
                           "lesen", "leggi", NULL}},
    {OP_WRITE, false,
     (const char *const[]){"w", "wc", "wr", "write", "writes", "writeitem", "escribir", "escrever",
                           "ecrire", "schreiben", "scrivi", NULL}},
    {OP_COMMIT, false,
     (const char *const[]){"c", "com", "comm", "cmt", "commit", "commits", "committed",
                           "committransaction", "commitwork", NULL}},
    {OP_ABORT, false,
     (const char *const[]){"a", "ab", "abt", "abort", "aborts", "aborted", "aborttransaction", "rb",
                           "rollback", "rollbacks", "rollsback", "rollbacktransaction",
                           "rollbackwork", NULL}},
    {OP_BEGIN, false,
     (const char *const[]){"b", "st", "bot", "begin", "begins", "start", "starts",
                           "begintransaction", "starttransaction", NULL}},
    {OP_LOCK_SHARED, false,
     (const char *const[]){"s", "sl", "rl", "ls", "lr", "slock", "locks", "rlock", "lockr",
                           "readlock", "sharedlock", "lockshared", NULL}},
    {OP_LOCK_EXCLUSIVE, false,
     (const char *const[]){"x", "xl", "wl", "lx", "lw", "el", "xlock", "lockx", "wlock", "lockw",
                           "writelock", "exclusivelock", "lockexclusive", "upgrade", NULL}},
    {OP_LOCK, false, (const char *const[]){"l", "lock", "lockitem", NULL}},
    {OP_LOCK_INTENTION_SHARED, false,
     (const char *const[]){"is", "isl", "irl", "islock", "lockis", NULL}},
    {OP_LOCK_INTENTION_EXCLUSIVE, false,
     (const char *const[]){"ix", "ixl", "iwl", "ixlock", "lockix", NULL}},
    {OP_LOCK_SHARED_INTENTION_EXCLUSIVE, false,
     (const char *const[]){"six", "sixl", "riwl", "sixlock", "locksix", NULL}},
    {OP_UNLOCK, false,
     (const char *const[]){"u",          "ul",      "un",      "ru",         "wu",
                           "su",         "xu",      "ur",      "uw",         "us",
                           "ux",         "rul",     "wul",     "unlock",     "unlocks",
                           "unlockx",    "sunlock", "xunlock", "readunlock", "writeunlock",
                           "unlockitem", "rel",     "release", NULL}},
    {OP_COMMIT, true, (const char *const[]){"e", "eot", "end", "ends", "endtransaction", NULL}},
};

enum { LONGEST_WORD = 23, LONGEST_ABBREVIATION = 3 };

/* Letters as the table has them. Once one does not fit, the key matches nothing. */
typedef struct {
    char letters[LONGEST_WORD + 1];
    size_t size;
    bool is_spoilt;
} Key;

static void take_letters(Span *rest, Key *key) {
    for (Span letters = take_while(rest, is_letter); letters.size > 0 && !key->is_spoilt;) {
        CodePoint c = utf8_take(&letters);
        c = c < 0x80 ? c : fold_letter(c);
        key->is_spoilt = c >= 0x80 || key->size == LONGEST_WORD;
        if (!key->is_spoilt) {
            key->letters[key->size++] = ascii_lower((char)c);
        }
    }
}

static bool look_up(const Key *key, Verb *verb) {
    for (size_t i = 0; i < COUNT_OF(spellings) && !key->is_spoilt; i++) {
        for (const char *const *word = spellings[i].words; *word != NULL; word++) {
            if (**word == key->letters[0] && strcmp(*word, key->letters) == 0) {
                *verb = (Verb){spellings[i].kind, spellings[i].is_end, key->size == 1,
                               key->size > LONGEST_ABBREVIATION};
                return true;
            }
        }
    }
    return false;
}

/* Takes the second part of `lock-S`, `read_item` or `begin transaction`. After a space it must be
 * a word or have an item, since `lock X` locks the item X. */
static bool take_second_part(Span *rest, Key *key) {
    const bool is_spaced = char_at(*rest, 0) == ' ';
    const size_t size = key->size;
    if (!skip_one_of(rest, "-_ ") && !skip_literal(rest, "–")) {
        return false;
    }
    take_letters(rest, key);
    const bool has_item = size > LONGEST_ABBREVIATION && starts_with(*rest, "(");
    return key->size > size + (is_spaced && !has_item ? LONGEST_ABBREVIATION : 0);
}

bool take_verb(Span *rest, Verb *verb) {
    Key key = {0};
    Span after_first = *rest;
    take_letters(&after_first, &key);
    if (key.size == 0 || key.is_spoilt) {
        return false;
    }
    Key longer = key;
    Span after_second = after_first;
    if (take_second_part(&after_second, &longer) && look_up(&longer, verb)) {
        *rest = after_second;
        return true;
    }
    if (look_up(&key, verb)) {
        *rest = after_first;
        return true;
    }
    /* The T of RT1(A) belongs to the transaction, and the A of SlockA is the item. */
    key.letters[--key.size] = '\0';
    const char last = after_first.data[-1];
    const bool starts_transaction = last == 'T' && is_digit(char_at(after_first, 0));
    const bool is_item = key.size > LONGEST_ABBREVIATION && last != ascii_lower(last) &&
                         after_first.data[-2] == 'k' && !starts_with(after_first, "(");
    if ((starts_transaction || is_item) && look_up(&key, verb)) {
        *rest = (Span){after_first.data - 1, after_first.size + 1};
        return true;
    }
    return false;
}

const char *nearest_verb(Span word) {
    static const char *const common[] = {"read", "write", "commit", "abort", "rollback", "unlock"};
    Suggestion suggestion = {.typed = word};
    if (word.size > LONGEST_ABBREVIATION && word.size <= LONGEST_WORD) {
        for (size_t i = 0; i < COUNT_OF(common); i++) {
            if (ascii_lower(word.data[0]) == common[i][0]) {
                suggestion_offer(&suggestion, common[i]);
            }
        }
    }
    return suggestion.best;
}

static bool is_t(Span word) {
    return word.size > 0 && fold_letter(utf8_take(&word)) == 'T' && word.size == 0;
}

/* transaction = ("T" | word ["T"]) ["_"] number */
bool take_transaction(Span *rest, uint32_t *number) {
    static const char *const words[] = {"transaction", "tx",          "txn",         "tr",
                                        "trans",       "trx",         "transacción", "transação",
                                        "transazione", "transaktion", "事务",        "事务T",
                                        "Транзакция",  "транзакция",  "Συναλλαγή",   "συναλλαγή",
                                        "transaccion", "transacao",   NULL};
    Span ahead = *rest;
    const Span word = take_while(&ahead, is_letter);
    if (!is_t(word)) {
        if (!is_listed(word, words)) {
            return false;
        }
        skip_one_of(&ahead, " ");
        skip_one_of(&ahead, "Tt");
    }
    skip_one_of(&ahead, word.size == 1 && word.data[0] == 'T' ? "_ " : "_");
    uint64_t value = 0;
    if (!span_to_number(take_digits(&ahead), LIMIT_TRANSACTION_NUMBER, &value)) {
        return false;
    }
    *number = (uint32_t)value;
    *rest = ahead;
    return true;
}

bool is_heading_word(Span word) {
    static const char *const words[] = {
        "q",       "p",      "ex",     "hw",        "question",   "problem",  "exercise",
        "example", "task",   "part",   "homework",  "assignment", "lab",      "sheet",
        "case",    "figure", "fig",    "ejercicio", "exercício",  "exercice", "esercizio",
        "aufgabe", "Άσκηση", "Задача", NULL};
    return is_listed(word, words);
}

bool is_answer_word(Span word) {
    static const char *const words[] = {"answer", "answers", "ans", "solution", NULL};
    return is_listed(word, words);
}

bool is_part_name(Span word) {
    return trim_all_of(word, "abcdefghijkv0123456789").size == 0;
}

bool is_linking_word(Span word) {
    static const char *const words[] = {
        "and",  "after", "because",  "before", "conflict", "conflicts", "first", "follows",
        "from", "last",  "precedes", "since",  "so",       "while",     "with",  NULL};
    return is_listed(word, words);
}

bool is_verdict_word(Span word) {
    static const char *const words[] = {"yes",      "no",     "not",          "non",
                                        "is",       "serial", "serializable", "serialisable",
                                        "conflict", "view",   "recoverable",  "cascadeless",
                                        "strict",   "csr",    "vsr",          NULL};
    return is_listed(word, words);
}

bool is_function_name(Span word) {
    static const char *const words[] = {"ts", "rts", "wts", "g", "cg", "pg", "sg", NULL};
    return is_listed(word, words);
}

/* Counts what a text is made of, and judges from that whether it is a schedule or prose. */
#ifndef SCHEDCHECK_PARSE_SURVEY_H
#define SCHEDCHECK_PARSE_SURVEY_H

#include "parse/steps/step.h"

typedef struct {
    size_t operations;
    size_t with_items;
    size_t bracketed;
    size_t numbered; /* by themselves or by an owner */
    size_t endings;  /* commits and aborts that are more than a letter, and not an `end` */
    size_t locks;    /* and unlocks, even those that were counted as words */
    size_t owners;
    size_t other_steps; /* computations and asides */
    size_t words;
    size_t marks; /* the words that are only numbers, stray signs or owners */
    size_t links; /* the words such as `before` */
    size_t suspects;
    size_t broken;
    bool has_several_transactions;
    uint32_t number;    /* of the first operation that has one */
    Span run;           /* from the first step that is not a word to the last before more words */
    bool has_lead;      /* words come before the run */
    size_t words_after; /* it */
    size_t in_run;      /* operations */
} Survey;

Survey survey_steps(Scanner scanner);

/* Whether there is something that could only be meant as an operation on an item. */
static inline bool has_substance(const Survey *survey) {
    return survey->with_items + survey->suspects + survey->broken > 0 || survey->locks > 1;
}

/* Whether there are steps, and nothing else. */
bool is_all_steps(const Survey *survey);

typedef enum {
    READS_AS_PROSE,    /* nothing in it is surely an operation */
    READS_AS_SENTENCE, /* prose that mentions operations */
    READS_AS_STEPS,    /* sound or damaged */
    READS_AS_EXCERPT,  /* the survey's run is steps, and the words around it are prose */
} Reading;

Reading judge_text(Span text, const Survey *survey);

#endif

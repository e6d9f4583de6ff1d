/* When in doubt a text is taken for steps: then the user gets an error, and loses no operation. */
#include "parse/steps/survey.h"

enum {
    SENTENCE_WORDS = 3,     /* so many words make prose, even with no punctuation before them */
    EMBEDDED_OPERATIONS = 3 /* so many in a row make a schedule, even inside a sentence */
};

static void count_operation(Survey *survey, const Step *step) {
    survey->operations++;
    survey->with_items += takes_item(step->verb.kind) ? 1 : 0;
    survey->bracketed += step->is_bracketed ? 1 : 0;
    const bool is_clear = !step->verb.is_end && (step->is_numbered || !step->verb.is_letter);
    survey->endings += is_ending(step->verb.kind) && is_clear ? 1 : 0;
    survey->in_run += survey->words_after == 0 ? 1 : 0;
    if (step->is_numbered || step->is_owned) {
        survey->number = survey->numbered++ == 0 ? step->number : survey->number;
        survey->has_several_transactions |= step->number != survey->number;
    }
}

/* Among words, `a`, `start` and `x = 5` are words too. */
static bool is_word(const Survey *survey, const Step *step) {
    if (step->type == STEP_WORD || step->type == STEP_OWNER) {
        return step->type == STEP_WORD || survey->words_after > 0;
    }
    const bool is_weak =
        step->type == STEP_COMPUTATION || step->type == STEP_ASIDE ||
        (step->type == STEP_OPERATION && !step->is_numbered && !step->is_bracketed);
    return is_weak && (survey->words_after > 0 || (survey->has_lead && survey->run.size == 0));
}

static void count_word(Survey *survey, const Step *step) {
    const CodePoint initial = first_character(step->text);
    /* A word of Chinese is about two characters. */
    const size_t words = is_unspaced_letter(initial) ? (count_characters(step->text) + 1) / 2 : 1;
    survey->words += words;
    survey->marks += step->type == STEP_OWNER || !is_letter(initial) ? 1 : 0;
    survey->links += is_linking_word(step->text) ? 1 : 0;
    survey->has_lead |= survey->run.size == 0;
    survey->words_after += survey->run.size > 0 ? words : 0;
}

static void count_step(Survey *survey, const Step *step) {
    const bool is_locking = is_lock(step->verb.kind) || step->verb.kind == OP_UNLOCK;
    survey->locks += step->type == STEP_OPERATION && is_locking ? 1 : 0;
    if (is_word(survey, step)) {
        count_word(survey, step);
        return;
    }
    if (survey->words_after == 0) {
        survey->run = text_between(survey->run.size > 0 ? survey->run.data : step->text.data,
                                   end_of(step->text));
    }
    if (step->type == STEP_OPERATION) {
        count_operation(survey, step);
    }
    survey->owners += step->type == STEP_OWNER ? 1 : 0;
    survey->other_steps += step->type == STEP_COMPUTATION || step->type == STEP_ASIDE ? 1 : 0;
    survey->suspects += step->type == STEP_SUSPECT ? 1 : 0;
    survey->broken += step->type == STEP_BROKEN ? 1 : 0;
}

Survey survey_steps(Scanner scanner) {
    Survey survey = {.run = {scanner.rest.data, 0}};
    for (Step step; scan_step(&scanner, &step);) {
        count_step(&survey, &step);
    }
    return survey;
}

bool is_all_steps(const Survey *survey) {
    return survey->run.size > 0 && survey->words + survey->suspects + survey->broken == 0;
}

/* Whether what follows the run opens as a remark does: `R1(A) C1 (serial)`, `W2(A) -- lost`. */
static bool is_set_off(Span tail) {
    static const char *const marks[] = {"(", "[",  "- ", "--", "->", "<-", "/*", "%", "?",
                                        "|", ". ", ": ", "–",  "—",  "→",  "←",  NULL};
    Span rest = tail;
    const Span blanks = {tail.data, skip_all_of(&rest, BLANKS ";,")};
    if ((has_char(blanks, '\t') || has_text(blanks, "  ")) &&
        (count_words(rest) > 1 || (starts_with(rest, "(") && is_digit(char_at(rest, 1))))) {
        return true;
    }
    for (size_t i = 0; marks[i] != NULL; i++) {
        if (starts_with(rest, marks[i])) {
            Span remark = rest;
            skip_separators(&remark);
            /* (B) after R1(A) is more likely the remains of an operation. */
            return take_while(&remark, is_letter_or_digit).size > 2 || count_words(remark) > 1 ||
                   starts_with(remark, " ");
        }
    }
    return false;
}

static bool is_excerpt(Span text, const Survey *survey) {
    if (survey->suspects + survey->broken > 0 || survey->in_run < survey->operations) {
        return false;
    }
    Span tail = text_between(end_of(survey->run), end_of(text));
    const bool has_remark = is_set_off(tail);
    skip_separators(&tail);
    const Span word = take_while(&tail, is_letter_or_digit);
    const bool is_wordy =
        (survey->words_after >= SENTENCE_WORDS && !has_digit(word)) || is_verdict_word(word);
    const bool ends_well =
        survey->words_after == 0 || has_remark || (is_wordy && survey->in_run > 1);
    if (!survey->has_lead) {
        return ends_well && survey->operations > 0 && (survey->bracketed > 0 || has_remark);
    }
    return ends_well && survey->words - survey->words_after > 1 && survey->bracketed > 1 &&
           survey->in_run >= EMBEDDED_OPERATIONS;
}

/* For a text with no operation in brackets, sound or broken. */
static bool is_damaged(const Survey *survey) {
    const size_t signs = survey->suspects + survey->numbered + survey->with_items;
    if (survey->locks > 1 && survey->words + survey->operations <= survey->locks + SENTENCE_WORDS) {
        return true; /* Slock A Xlok B Unlock A */
    }
    if (survey->has_lead) {
        return signs >= 2 && signs > survey->words;
    }
    return signs >= survey->words && survey->operations + survey->suspects > 0 &&
           (survey->words < SENTENCE_WORDS || signs > survey->words);
}

Reading judge_text(Span text, const Survey *survey) {
    if (survey->words == 0) {
        return survey->run.size > 0 ? READS_AS_STEPS : READS_AS_PROSE;
    }
    if (is_excerpt(text, survey)) {
        return READS_AS_EXCERPT;
    }
    /* `R1(A) before W2(A)`, `T1 commits first` */
    const bool is_comparison =
        survey->links > 0 && survey->operations <= 2 && survey->suspects + survey->broken == 0;
    if (survey->bracketed + survey->broken == 0) {
        return is_damaged(survey) && !is_comparison ? READS_AS_STEPS : READS_AS_PROSE;
    }
    const size_t words = survey->words - survey->marks;
    const size_t steps = survey->operations + survey->suspects + survey->broken;
    const bool opens_as_schedule = !survey->has_lead && survey->in_run > 1;
    const bool is_sentence = words >= SENTENCE_WORDS && words > steps &&
                             survey->in_run < EMBEDDED_OPERATIONS && !opens_as_schedule;
    return is_sentence || is_comparison ? READS_AS_SENTENCE : READS_AS_STEPS;
}

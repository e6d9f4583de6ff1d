/* Keeps the exercises, and compares labels as forgivingly as is safe. */
#include "execute/grade/sheet.h"

#include "parse/claims/token.h"
#include "schedule/spelling.h"

const Analysis *exercise_analysis(const Exercise *exercise, PropertyId id) {
    if (exercise->analyses[id] == NULL) {
        Request *request = NEW(exercise->arena, Request);
        *request = exercise->request;
        request->asked = PROPERTY_BIT(id);
        exercise->analyses[id] = analyze(exercise->arena, exercise->schedule, request);
    }
    return exercise->analyses[id];
}

void exercise_ask(Exercise *exercise, Topic topic) {
    if ((exercise->asked & topic_bit(topic)) == 0) {
        exercise->asked |= topic_bit(topic);
        PUSH(exercise->arena, &exercise->questions, topic);
    }
}

/* How often a character marks a label as a variant of another, as in S' and S''. */
static size_t count_primes(CodePoint c) {
    if (c == '\'' || c == 0x2019 || c == 0x2032) {
        return 1;
    }
    return c == '"' || c == 0x2033 ? 2 : 0;
}

const char *label_key(Arena *arena, const char *label) {
    Writer key = writer_to_string(arena);
    bool was_parted = false;
    for (Span rest = span_of(label); rest.size > 0;) {
        const CodePoint c = utf8_take(&rest);
        const char plain = ascii_twin(c);
        const bool is_kept = is_digit(plain) || is_ascii_letter(plain) || plain == '#';
        if (count_primes(c) > 0) {
            put_repeated(&key, '\'', count_primes(c));
        } else if (is_kept) {
            /* 1.1 is not 11. */
            if (was_parted && is_digit(plain) && key.size > 0 && is_digit(key.data[key.size - 1])) {
                put_char(&key, '.');
            }
            put_char(&key, plain);
        } else if (plain == '\0') {
            put_code_point(&key, fold_letter(c));
        }
        was_parted = !is_kept;
    }
    return writer_string(&key);
}

static const char *schedule_key(Arena *arena, const Schedule *schedule) {
    const char *text = spell_schedule(arena, schedule);
    return schedule->exact_names ? text : fold_name(arena, span_of(text));
}

static Index directory_find(const Directory *directory, const char *key) {
    const Index index = names_find(&directory->keys, span_of(key));
    return index == NONE ? NONE : directory->exercises.at[index];
}

/* False if the key is taken. */
static bool directory_add(Directory *directory, Arena *arena, const char *key, Index exercise) {
    if (names_intern(&directory->keys, arena, span_of(key)) < directory->exercises.count) {
        return false;
    }
    PUSH(arena, &directory->exercises, exercise);
    return true;
}

Index sheet_add(Sheet *sheet, const char *label, size_t line, const Schedule *schedule,
                const Request *request) {
    Arena *arena = sheet->arena;
    const Index index = (Index)sheet->exercises.count;
    const bool has_own_label =
        label != NULL && directory_add(&sheet->by_label, arena, label_key(arena, label), index);
    if (schedule != NULL) {
        directory_add(&sheet->by_schedule, arena, schedule_key(arena, schedule), index);
    }
    const Exercise exercise = {
        .name = has_own_label ? label : format_string(arena, "#%zu", sheet->exercises.count + 1),
        .line = line,
        .schedule = schedule,
        .arena = arena,
        .request = {.detail = DETAIL_EVIDENCE,
                    .conventions = request->conventions,
                    .budget = request->budget},
        .analyses = NEW_ZEROED(arena, const Analysis *, PROPERTY_COUNT),
    };
    PUSH(arena, &sheet->exercises, exercise);
    return index;
}

Index sheet_find_label(const Sheet *sheet, Arena *arena, const char *label) {
    return label == NULL ? NONE : directory_find(&sheet->by_label, label_key(arena, label));
}

Index sheet_find_schedule(const Sheet *sheet, Arena *arena, const Schedule *schedule) {
    return schedule == NULL ? NONE
                            : directory_find(&sheet->by_schedule, schedule_key(arena, schedule));
}

bool same_schedule(Arena *arena, const Schedule *a, const Schedule *b) {
    return a->operation_count == b->operation_count &&
           same_name(spell_schedule(arena, a), spell_schedule(arena, b), a->exact_names);
}

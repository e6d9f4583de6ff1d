/* A census as a page: the transactions, the exact totals, and a count for each property. */
#include <inttypes.h>

#include "report/escape.h"
#include "report/interleave/report.h"
#include "report/json_writer.h"
#include "report/phrase.h"
#include "schedule/spelling.h"

enum { MOST_DIGITS_SHOWN = 60, DIGITS_OF_AN_ESTIMATE = 3, MOST_PLAIN_ESTIMATE_DIGITS = 15 };

/* "1,234,567" */
static const char *grouped(Arena *arena, Span digits) {
    Writer text = writer_to_string(arena);
    for (size_t i = 0; i < digits.size; i++) {
        put(&text, i > 0 && (digits.size - i) % 3 == 0 ? "," : "");
        put_char(&text, digits.data[i]);
    }
    return writer_string(&text);
}

static Span digits_of(Arena *arena, Natural n) {
    Writer digits = writer_to_string(arena);
    put_natural(&digits, n);
    return span_of(writer_string(&digits));
}

/* "about 12,300" or "about 1.23e45" */
static const char *phrase_roughly(Arena *arena, Magnitude count) {
    size_t length = digits_of(arena, count.digits).size;
    for (; length > DIGITS_OF_AN_ESTIMATE; length--, count.exponent++) {
        natural_scale(&count.digits, 1, length == DIGITS_OF_AN_ESTIMATE + 1 ? 5 : 0);
        natural_shrink(&count.digits, 10);
    }
    Writer text = writer_to_string(arena);
    put_natural(&text, count.digits);
    const size_t power = text.size + count.exponent - 1;
    if (power >= MOST_PLAIN_ESTIMATE_DIGITS) {
        return format_string(arena, "about %c.%.2se%zu", text.data[0], text.data + 1, power);
    }
    put_repeated(&text, '0', count.exponent);
    return format_string(arena, "about %s", grouped(arena, span_of(writer_string(&text))));
}

static const char *phrase_magnitude(Arena *arena, Magnitude count) {
    const Span digits = digits_of(arena, count.digits);
    return digits.size > MOST_DIGITS_SHOWN ? phrase_roughly(arena, count) : grouped(arena, digits);
}

static const char *phrase_number(Arena *arena, uint64_t number) {
    return phrase_magnitude(arena, magnitude_of(number));
}

/* Only none is 0%, and only all 100%. */
static const char *phrase_share(Arena *arena, uint32_t part, uint32_t whole) {
    if (part == 0 || part == whole) {
        return part == 0 ? "0%" : "100%";
    }
    const uint64_t tenths = (UINT64_C(1000) * part + whole / 2) / whole;
    if (tenths == 0 || tenths == 1000) {
        return tenths == 0 ? "<0.1%" : ">99.9%";
    }
    return format_string(arena, "%" PRIu64 ".%" PRIu64 "%%", tenths / 10, tenths % 10);
}

static void write_transactions(Page *page, Arena *arena, const Schedule *model) {
    const PositionGroups groups = group_by_transaction(arena, model);
    for (Index i = 0; i < model->transaction_count; i++) {
        Writer line = writer_to_string(arena);
        put_transaction(&line, model, i);
        put_char(&line, ':');
        for (Index j = groups.first[i]; j < groups.first[i + 1]; j++) {
            put_char(&line, ' ');
            put_operation(&line, model, model->operations[groups.positions[j]]);
        }
        page_notation(page, writer_string(&line));
    }
}

static void add_row(Table *table, const char *title, const char *count, const char *remark) {
    table_add(table, TONE_PLAIN, title);
    table_add(table, TONE_STRONG, count);
    table_add(table, TONE_PLAIN, remark);
}

static void write_totals(Page *page, Arena *arena, const Census *census) {
    Table table = {.arena = arena, .column_count = 3, .flush_left = true};
    add_row(&table, "Interleavings", phrase_magnitude(arena, census->total), "");
    if (census->lattice != NULL) {
        add_row(&table, "Legal", phrase_magnitude(arena, census->population),
                natural_is_zero(&census->population.digits)
                    ? "a transaction never releases a lock that another needs"
                    : "no lock is taken while an incompatible one is held");
        add_row(&table, "Deadlocked runs",
                phrase_magnitude(arena, (Magnitude){census->lattice->deadlocks, 0}),
                "these stop part-way, and so are not among the interleavings");
    }
    page_table(page, &table);
}

static void add_tally(Table *table, const Census *census, const char *title, uint32_t tally,
                      uint32_t undecided) {
    Arena *arena = table->arena;
    const char *count = phrase_number(arena, tally);
    if (census->plan->sample_size > 0) {
        count = tally == 0 ? "none drawn" : phrase_roughly(arena, census_count(census, tally));
    }
    const char *share = phrase_share(arena, tally, census->examined);
    add_row(table, title, count,
            undecided == 0 ? share
                           : format_string(arena, "%s, and %s undecided", share,
                                           phrase_share(arena, undecided, census->examined)));
}

/* A share p of a sample of n is within 1.96 sqrt(p (1 - p) / n) of the truth 19 times in 20, and
 * that is at most 0.98 / sqrt(n). In hundredths of a point, rounded up. */
static unsigned margin_of_error(uint32_t sample_size) {
    unsigned margin = 1;
    while ((uint64_t)margin * margin * sample_size < UINT64_C(9800) * 9800) {
        margin++;
    }
    return margin;
}

static void write_sampling(Page *page, Arena *arena, const Census *census) {
    const unsigned margin = margin_of_error(census->examined);
    page_paragraph(
        page, format_string(arena,
                            "Estimates from a random sample of %s %sinterleaving%s (--seed %" PRIu64
                            "). With 95%% "
                            "confidence, a share is right to within %u.%02u percentage points.",
                            phrase_number(arena, census->examined),
                            census->lattice != NULL ? "legal " : "", plural(census->examined),
                            census->plan->seed, margin / 100, margin % 100));
}

void write_census(Page *page, Arena *arena, const Census *census) {
    write_transactions(page, arena, census->plan->model);
    write_totals(page, arena, census);
    if (census->examined == 0) {
        return;
    }
    if (census->plan->sample_size > 0) {
        write_sampling(page, arena, census);
    } else if (census->lattice != NULL) {
        page_heading(page, "Of the legal ones");
    }
    Table table = {
        .arena = arena, .column_count = 3, .flush_left = page->previous != BLOCK_HEADING};
    for (size_t id = 0; id < PROPERTY_COUNT; id++) {
        if (set_has(census->counted, id) && id != PROPERTY_LOCKS_LEGAL) {
            add_tally(&table, census, properties[id].title, census->holding[id],
                      census->undecided[id]);
        }
    }
    if (census_has_requirement(census)) {
        add_tally(&table, census, "All that is required", census->meeting,
                  census->examined - census->meeting - census->unmet);
    }
    page_table(page, &table);
}

const Diagnostic *describe_refusal(Arena *arena, const Census *census) {
    const char *total = phrase_magnitude(arena, census->total);
    const char *obstacle = NULL;
    const char *hint = "use fewer or shorter transactions";
    if (census->status == CENSUS_TOO_LONG) {
        obstacle = format_string(arena, " of more operations than the limit of %d",
                                 LIMIT_INTERLEAVED_OPERATIONS);
    } else if (census->status == CENSUS_TOO_MANY_STATES) {
        obstacle = format_string(arena, ", and their locks have more states than the limit of %s",
                                 phrase_number(arena, LIMIT_LOCK_STATES));
    } else {
        const char *legal = census->lattice == NULL
                                ? ""
                                : format_string(arena, ", of which %s are legal",
                                                phrase_magnitude(arena, census->population));
        obstacle = format_string(arena, "%s: more than the limit of %s", legal,
                                 phrase_number(arena, LIMIT_INTERLEAVINGS));
        hint = "--sample 100000 estimates the counts from that many, drawn at random";
    }
    return diagnostic_create(arena, (Place){0},
                             format_string(arena, "there are %s interleavings%s", total, obstacle),
                             hint);
}

void write_listed_schedule(Writer *out, Writer *scratch, const Schedule *schedule, bool as_json) {
    if (as_json) {
        Json json = {.out = out};
        json_open_object(&json, NULL);
        json_schedule(&json, "schedule", schedule);
        json_close_object(&json);
        return;
    }
    scratch->size = 0;
    put_schedule(scratch, schedule);
    put_plain(out, (Span){scratch->data, scratch->size});
    put_char(out, '\n');
}

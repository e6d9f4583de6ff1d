/* A census as one JSON record. */
#include "report/interleave/report.h"
#include "report/json_writer.h"

static void json_magnitude(Json *json, const char *key, Magnitude count) {
    json_literal(json, key, "");
    /* The last digits of a count that is not exact mean nothing. */
    for (; count.exponent > 0 && natural_bits(&count.digits) > 50; count.exponent++) {
        natural_shrink(&count.digits, 10);
    }
    put_natural(json->out, count.digits);
    if (count.exponent > 0) {
        put_format(json->out, "e%zu", count.exponent);
    }
}

static void write_counts(Json *json, const Census *census) {
    const PropertySet shown =
        census->counted | (census->lattice != NULL ? PROPERTY_BIT(PROPERTY_LOCKS_LEGAL) : 0);
    json_open_object(json, "counts");
    for (size_t id = 0; id < PROPERTY_COUNT; id++) {
        if (!set_has(shown, id)) {
            continue;
        }
        if (census->undecided[id] > 0) {
            json_null(json, properties[id].name);
        } else {
            json_magnitude(json, properties[id].name,
                           id == PROPERTY_LOCKS_LEGAL ? census->population
                                                      : census_count(census, census->holding[id]));
        }
    }
    json_close_object(json);
}

static void write_findings(Json *json, const Census *census) {
    write_counts(json, census);
    if (census->lattice != NULL) {
        json_magnitude(json, "deadlocks", (Magnitude){census->lattice->deadlocks, 0});
    }
    if (census_has_requirement(census) && census->meeting + census->unmet < census->examined) {
        json_null(json, "matching");
    } else if (census_has_requirement(census)) {
        json_magnitude(json, "matching", census_count(census, census->meeting));
    }
    json_bool(json, "estimated", census->plan->sample_size > 0);
    if (census->plan->sample_size > 0) {
        json_number(json, "sample", census->examined);
        json_number(json, "seed", census->plan->seed);
    }
}

void write_census_json(Writer *out, const Census *census, const Diagnostic *refusal) {
    Json json = {.out = out};
    json_open_object(&json, NULL);
    json_magnitude(&json, "total", census->total);
    if (refusal != NULL) {
        json_error(&json, "error", refusal);
    } else {
        write_findings(&json, census);
    }
    json_close_object(&json);
}

/* JSON syntax, and the values that the records of all commands share. */
#include "report/json_writer.h"

#include "report/escape.h"
#include "schedule/spelling.h"

static void put_content(Writer *out, const char *text) {
    static Escapes escapes = {
        ['"'] = "\\\"", ['\\'] = "\\\\", ['\t'] = "\\t", ['\n'] = "\\n", ['\r'] = "\\r",
    };
    put_escaped(out, span_of(text), escapes);
}

static void begin_value(Json *json, const char *key) {
    if (json->needs_comma) {
        put(json->out, ", ");
    }
    if (key != NULL) {
        put_char(json->out, '"');
        put_content(json->out, key);
        put(json->out, "\": ");
    }
    json->needs_comma = true;
}

static void open_bracket(Json *json, const char *key, char bracket) {
    begin_value(json, key);
    put_char(json->out, bracket);
    json->depth++;
    json->needs_comma = false;
}

static void close_bracket(Json *json, char bracket) {
    put_char(json->out, bracket);
    json->needs_comma = --json->depth > 0;
    if (json->depth == 0) {
        put_char(json->out, '\n');
    }
}

void json_open_object(Json *json, const char *key) {
    open_bracket(json, key, '{');
}

void json_close_object(Json *json) {
    close_bracket(json, '}');
}

void json_open_array(Json *json, const char *key) {
    open_bracket(json, key, '[');
}

void json_close_array(Json *json) {
    close_bracket(json, ']');
}

void json_literal(Json *json, const char *key, const char *text) {
    begin_value(json, key);
    put(json->out, text);
}

void json_null(Json *json, const char *key) {
    json_literal(json, key, "null");
}

void json_bool(Json *json, const char *key, bool value) {
    json_literal(json, key, value ? "true" : "false");
}

void json_number(Json *json, const char *key, uint64_t value) {
    begin_value(json, key);
    put_number(json->out, value);
}

void json_string(Json *json, const char *key, const char *value) {
    if (value == NULL) {
        json_null(json, key);
        return;
    }
    json_literal(json, key, "\"");
    put_content(json->out, value);
    put_char(json->out, '"');
}

void json_verdict(Json *json, const char *key, Verdict verdict) {
    if (verdict == VERDICT_YES || verdict == VERDICT_NO) {
        json_bool(json, key, verdict == VERDICT_YES);
    } else {
        json_null(json, key);
    }
}

void json_error(Json *json, const char *key, const Diagnostic *error) {
    json_open_object(json, key);
    json_string(json, "message", error->message);
    json_number(json, "line", error->place.line);
    json_number(json, "column", place_column(error->place));
    if (error->hint != NULL) {
        json_string(json, "hint", error->hint);
    }
    json_close_object(json);
}

void json_schedule(Json *json, const char *key, const Schedule *schedule) {
    json_literal(json, key, "\"");
    for (Index position = 0; position < schedule->operation_count; position++) {
        const Operation operation = schedule->operations[position];
        if (operation.implied) {
            continue;
        }
        if (position > 0) {
            put_char(json->out, ' ');
        }
        put(json->out, kind_symbol(operation.kind));
        put_number(json->out, transaction_at(schedule, position)->number);
        if (operation.item != NONE) {
            put_char(json->out, '(');
            put_content(json->out, schedule->items[operation.item]);
            put_char(json->out, ')');
        }
    }
    put_char(json->out, '"');
}

void json_transaction(Json *json, const char *key, const Schedule *schedule, Index transaction) {
    json_literal(json, key, "\"");
    put_transaction(json->out, schedule, transaction);
    put_char(json->out, '"');
}

void json_transactions(Json *json, const char *key, const Schedule *schedule, IndexArray list) {
    json_open_array(json, key);
    for (size_t i = 0; i < list.count; i++) {
        json_transaction(json, NULL, schedule, list.at[i]);
    }
    json_close_array(json);
}

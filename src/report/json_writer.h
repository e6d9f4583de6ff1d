/* Writes JSON values, and keeps track of the commas between them. */
#ifndef SCHEDCHECK_REPORT_JSON_WRITER_H
#define SCHEDCHECK_REPORT_JSON_WRITER_H

#include "analysis/finding.h"
#include "base/diagnostic.h"
#include "base/writer.h"
#include "schedule/schedule.h"

/* Start with only `out` set. */
typedef struct {
    Writer *out;
    size_t depth;
    bool needs_comma;
} Json;

/* Each function writes one value: a member of an object, or with a NULL key, an element of an
 * array or a whole record. Closing a record ends its line. */
void json_open_object(Json *json, const char *key);
void json_close_object(Json *json);
void json_open_array(Json *json, const char *key);
void json_close_array(Json *json);

void json_null(Json *json, const char *key);
void json_bool(Json *json, const char *key, bool value);
void json_number(Json *json, const char *key, uint64_t value);
void json_string(Json *json, const char *key, const char *value); /* NULL gives null */
void json_literal(Json *json, const char *key, const char *text); /* already JSON, as -0.5 */

void json_verdict(Json *json, const char *key, Verdict verdict); /* null unless yes or no */
void json_error(Json *json, const char *key, const Diagnostic *error);
void json_schedule(Json *json, const char *key, const Schedule *schedule); /* as typed */
void json_transaction(Json *json, const char *key, const Schedule *schedule, Index transaction);
void json_transactions(Json *json, const char *key, const Schedule *schedule, IndexArray list);

#endif

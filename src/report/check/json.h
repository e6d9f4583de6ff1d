/* A line of JSON for each schedule. docs/scripts.md lists the keys. */
#ifndef SCHEDCHECK_REPORT_CHECK_JSON_H
#define SCHEDCHECK_REPORT_CHECK_JSON_H

#include "report/check/record.h"
#include "report/json_writer.h"

/* The members "name", "file" and "line", with which the records of all commands begin. */
void json_origin(Json *json, const char *name, const char *file, size_t line);

/* The member "verdicts". */
void json_verdicts(Json *json, const Analysis *analysis);

/* The whole record of an entry that could not be read. */
void write_json_failure(Writer *out, const char *name, const char *file, size_t line,
                        const Diagnostic *error);

void write_json_record(Writer *out, Arena *arena, const Record *record);

#endif

/* file,line,name, a column for each property, serial_order,error */
#include "report/check/csv.h"

#include "report/escape.h"
#include "report/wording.h"
#include "schedule/spelling.h"

void write_csv_header(Writer *out, PropertySet columns) {
    put(out, "file,line,name,");
    for (size_t id = 0; id < PROPERTY_COUNT; id++) {
        if (set_has(columns, id)) {
            put_format(out, "%s,", properties[id].name);
        }
    }
    put(out, "serial_order,error\n");
}

static void put_optional(Writer *out, const char *text, char ending) {
    if (text != NULL) {
        put_csv_cell(out, span_of(text));
    }
    put_char(out, ending);
}

void write_csv_record(Writer *out, PropertySet columns, const Record *record) {
    const Analysis *analysis = record->analysis;
    put_optional(out, record->file, ',');
    if (record->line > 0) {
        put_number(out, record->line);
    }
    put_char(out, ',');
    put_optional(out, record->name, ',');
    for (size_t id = 0; columns >> id != 0; id++) {
        if (set_has(columns, id)) {
            put(out, analysis != NULL ? verdict_word(analysis->findings[id].verdict) : "");
            put_char(out, ',');
        }
    }
    if (analysis != NULL) {
        put_transactions(out, analysis->schedule,
                         analysis->findings[PROPERTY_CONFLICT_SERIALIZABLE].order, " ");
    }
    put_char(out, ',');
    put_optional(out, record->error != NULL ? record->error->message : NULL, '\n');
}

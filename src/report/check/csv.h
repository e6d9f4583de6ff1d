/* A row of CSV for each schedule. */
#ifndef SCHEDCHECK_REPORT_CHECK_CSV_H
#define SCHEDCHECK_REPORT_CHECK_CSV_H

#include "base/writer.h"
#include "report/check/record.h"

void write_csv_header(Writer *out, PropertySet columns);
void write_csv_record(Writer *out, PropertySet columns, const Record *record);

#endif

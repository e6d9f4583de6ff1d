/* Generated exercises as a sheet that the reader takes back, and why there can be none. */
#ifndef SCHEDCHECK_REPORT_GENERATE_SHEET_H
#define SCHEDCHECK_REPORT_GENERATE_SHEET_H

#include "analysis/analysis.h"
#include "base/diagnostic.h"
#include "base/writer.h"
#include "execute/generate/brief.h"

/* "S3: R1(A) W2(A) C1 C2". Unless `answers` is NULL, the line goes on with a claim for each verdict
 * of that analysis, which has DETAIL_EVIDENCE, and an order or cycle for serializability. */
void write_exercise(Writer *out, Arena *arena, uint64_t number, const Schedule *schedule,
                    const Analysis *answers);

/* The message and the hint. */
const Diagnostic *describe_obstacle(Arena *arena, const Brief *brief, const Obstacle *obstacle);

#endif

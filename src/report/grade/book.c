/* Collects the rows, and writes them as CSV or as a summary. */
#include "report/grade/book.h"

#include "report/escape.h"
#include "report/grade/wording.h"
#include "report/phrase.h"

typedef struct {
    Index column;
    Grade grade;
} GradebookCell;

struct GradebookRow {
    const char *file;
    bool is_blank;
    size_t marks[GRADE_COUNT];
    ARRAY(GradebookCell) cells;
    const char *flags; /* what a teacher should look at before taking the total as final */
};

static Index find_column(Gradebook *book, Arena *scratch, const char *name, Topic question) {
    const char *gap = question != NONE ? " " : "";
    const char *topic = question != NONE ? topic_name(question) : "";
    const char *key = format_string(scratch, "%s %s", label_key(scratch, name), topic);
    const Index column = names_intern(&book->columns, book->arena, span_of(key));
    if (column == book->headings.count) {
        PUSH(book->arena, &book->headings, format_string(book->arena, "%s%s%s", name, gap, topic));
    }
    return column;
}

static const char *list_flags(Arena *arena, const Submission *submission) {
    Writer flags = writer_to_string(arena);
    for (size_t i = 0; i < submission->answers.count; i++) {
        const Answer *answer = &submission->answers.at[i];
        if (answer->altered != NULL) {
            put_format(&flags, "%s%s altered", flags.size > 0 ? "; " : "", answer->exercise->name);
        }
    }
    for (Grade grade = GRADE_UNDECIDED; grade <= GRADE_UNREADABLE; grade++) {
        if (submission->has[grade]) {
            put_format(&flags, "%s%s%s", flags.size > 0 ? "; " : "",
                       submission->is_blank ? "" : "partly ", grade_word(grade));
        }
    }
    return writer_string(&flags);
}

void gradebook_add(Gradebook *book, const Submission *submission) {
    GradebookRow row = {.file = span_copy(book->arena, span_of(submission->file)),
                        .is_blank = submission->is_blank,
                        .flags = list_flags(book->arena, submission)};
    memcpy(row.marks, submission->marks, sizeof row.marks);
    for (size_t i = 0; i < submission->answers.count; i++) {
        const Answer *answer = &submission->answers.at[i];
        for (size_t j = 0; j < answer->marks.count; j++) {
            const Mark mark = answer->marks.at[j];
            const Index column =
                find_column(book, submission->arena, answer->exercise->name, mark.question);
            PUSH(book->arena, &row.cells, (GradebookCell){column, mark.grade});
        }
    }
    PUSH(book->arena, &book->rows, row);
}

/* Points are numbers and all else is words, so that a spreadsheet's sum is the total. */
static const char *csv_mark(Grade grade) {
    if (grade == GRADE_RIGHT || grade == GRADE_WRONG) {
        return grade == GRADE_RIGHT ? "1" : "0";
    }
    return grade_word(grade);
}

static void write_csv_row(Writer *out, const GradebookRow *row, const char **marks, size_t count) {
    for (size_t i = 0; i < count; i++) {
        marks[i] = "";
    }
    for (size_t i = 0; i < row->cells.count; i++) {
        marks[row->cells.at[i].column] = csv_mark(row->cells.at[i].grade);
    }
    put_csv_cell(out, span_of(row->file));
    for (size_t i = 0; i < count; i++) {
        put_char(out, ',');
        put(out, marks[i]);
    }
    put_char(out, ',');
    if (!row->is_blank) {
        put_number(out, row->marks[GRADE_RIGHT]);
    }
    put_format(out, ",%zu,", row->cells.count);
    put_csv_cell(out, span_of(row->flags));
    put_char(out, '\n');
}

void write_gradebook_csv(Writer *out, const Gradebook *book) {
    put(out, "file,");
    for (size_t i = 0; i < book->headings.count; i++) {
        put_csv_cell(out, span_of(book->headings.at[i]));
        put_char(out, ',');
    }
    put(out, "total,out_of,flags\n");
    const char **marks = NEW_ARRAY(book->arena, const char *, book->headings.count);
    for (size_t i = 0; i < book->rows.count; i++) {
        write_csv_row(out, &book->rows.at[i], marks, book->headings.count);
    }
}

static const Grade shortfalls[] = {GRADE_WRONG, GRADE_MISSING, GRADE_UNREADABLE, GRADE_UNDECIDED};

static void add_summary_row(Table *table, const GradebookRow *row, const bool *shown) {
    Arena *arena = table->arena;
    const size_t score = row->marks[GRADE_RIGHT];
    table_add(table, TONE_PLAIN, row->file);
    table_add(table, score == row->cells.count && !row->is_blank ? TONE_GOOD : TONE_PLAIN,
              row->is_blank ? "-" : format_string(arena, "%zu/%zu", score, row->cells.count));
    for (size_t i = 0; i < COUNT_OF(shortfalls); i++) {
        const size_t count = row->marks[shortfalls[i]];
        if (shown[i]) {
            table_add(table, count > 0 ? TONE_PLAIN : TONE_FAINT,
                      format_string(arena, "%zu", count));
        }
    }
    table_add(table, TONE_DOUBT, row->flags);
}

void write_gradebook_summary(Page *page, const Gradebook *book) {
    bool shown[COUNT_OF(shortfalls)] = {true, true};
    bool has_flags = false;
    for (size_t i = 0; i < book->rows.count; i++) {
        for (size_t j = 0; j < COUNT_OF(shortfalls); j++) {
            shown[j] = shown[j] || book->rows.at[i].marks[shortfalls[j]] > 0;
        }
        has_flags = has_flags || book->rows.at[i].flags[0] != '\0';
    }
    Table table = {.arena = book->arena, .has_header = true, .flush_left = true};
    table_add(&table, TONE_PLAIN, "File");
    table_add(&table, TONE_PLAIN, "Score");
    for (size_t i = 0; i < COUNT_OF(shortfalls); i++) {
        if (shown[i]) {
            table_add(&table, TONE_PLAIN, capitalized(book->arena, grade_word(shortfalls[i])));
        }
    }
    table_add(&table, TONE_PLAIN, has_flags ? "Flags" : "");
    table.column_count = table.cells.count;
    for (size_t i = 0; i < book->rows.count; i++) {
        add_summary_row(&table, &book->rows.at[i], shown);
    }
    page_table(page, &table);
}

/* Random schedules, written in each notation and shape, read back as the same operations. */
#include "schedule/spelling.h"
#include "support/reading.h"
#include "support/schedules.h"
#include "support/test.h"

enum { ROUNDS = 150 };

/* Patterns for a read, a write, a commit and an abort: N is the number, I the item, P the position
 * and nothing else is special. The first three need a column or a row to say whose they are. */
static const char *const spellings[][4] = {
    {"R(I)", "W(I)", "C", "A"},
    {"read(I)", "write(I)", "Com.", "Abort"},
    {"read_item(I);", "write_item(I);", "commit;", "rollback;"},
    {"RN(I)", "WN(I)", "CN", "AN"},
    {"rN[I]", "wN[I=-P]", "cN", "aN"},
    {"$r_{N}(I)$", "$\\text{w}_N(I)$", "$c_N$", "$a_{N}$"},
    {"r<sub>N</sub>(I)", "<b>wN</b>(I)", "c<sub>N</sub>", "**aN**"},
    {"rN (I )", "wN(I, P)", "commit_N", "rollbackN"},
    {"TN:R(I)", "TN: Writes(I)", "TN:Commit", "TN:Abort"},
    {"read(TN, I)", "write(I, TN)", "Commit(TN)", "Abort(TN)"},
    {"ＲN（I）", "writeN(I)", "ComN", "ABORTN"},
};

enum { UNNUMBERED_SPELLINGS = 3 };

typedef struct {
    Writer text;
    const Schedule *schedule;
    const char *const *spelling;
} Page;

static void put_pattern(Page *page, const char *pattern, Index position) {
    const Operation operation = page->schedule->operations[position];
    for (; *pattern != '\0'; pattern++) {
        if (*pattern == 'N') {
            put_number(&page->text, transaction_at(page->schedule, position)->number);
        } else if (*pattern == 'I') {
            put(&page->text, page->schedule->items[operation.item]);
        } else if (*pattern == 'P') {
            put_number(&page->text, position + 1);
        } else {
            put_char(&page->text, *pattern);
        }
    }
}

static void put_step(Page *page, Index position) {
    static const size_t index_of[] = {
        [OP_READ] = 0, [OP_WRITE] = 1, [OP_COMMIT] = 2, [OP_ABORT] = 3};
    put_pattern(page, page->spelling[index_of[page->schedule->operations[position].kind]],
                position);
}

static void check_page(Arena *arena, Page *page, const char *name) {
    const char *text = writer_string(&page->text);
    const char *read = describe_document(arena, text);
    if (strcmp(read, format_string(arena, "%s%s", name, spell_schedule(arena, page->schedule))) !=
        0) {
        fail_msg("%s\nwas read as %s", text, read);
    }
}

static Page random_page(Arena *arena, Random *random, size_t spelling) {
    const Schedule *schedule = NULL;
    do {
        schedule = random_schedule(arena, random, (Shape){4, 3, 10});
    } while (schedule->transaction_count < 2);
    return (Page){writer_to_string(arena), schedule, spellings[spelling]};
}

static void sequences_read_back(void **state) {
    static const struct {
        const char *opening;
        const char *before; /* each operation */
        const char *between;
        const char *closing;
        const char *name;
    } forms[] = {
        {"", "", " ", "", ""},
        {"S1: ", "", "; ", ";", "S1: "},
        {"H = <", "", ", ", ">", "H: "},
        {"Title\n\n4.d) ", "", " → ", ".", "4.d: "},
        {"- Schedule S:\n", "", " - ", "", "S: "},
        {"> ", "", " … ", " # remark", ""},
        {"", "", " => ", "", ""},
        {"", "", " \\\n", "", ""},
        {"", "", "\n", "", ""},
        {"", "", ";\r\n\r\n", "", ""},
        {"S: ", "", "\n   ", "", "S: "},
        {"", "P. ", "\n", "", ""},
        {"```\n", "* ", "\n", "\n```", ""},
    };
    Random random = {1};
    for (size_t i = 0; i < ROUNDS * COUNT_OF(forms) * 4; i++, arena_reset(*state)) {
        const size_t form = i % COUNT_OF(forms);
        Page page =
            random_page(*state, &random,
                        UNNUMBERED_SPELLINGS +
                            random_below(&random, COUNT_OF(spellings) - UNNUMBERED_SPELLINGS));
        put(&page.text, forms[form].opening);
        for (Index position = 0; position < page.schedule->operation_count; position++) {
            put(&page.text, position > 0 ? forms[form].between : "");
            put_pattern(&page, forms[form].before, position);
            put_step(&page, position);
        }
        put(&page.text, forms[form].closing);
        check_page(*state, &page, forms[form].name);
    }
}

typedef struct {
    const char *row_start;
    const char *between;
    const char *row_end;
    size_t width; /* that cells are padded to */
} Grid;

static const Grid grids[] = {
    {"| ", " | ", " |\n", 0},
    {"", "\t", "\n", 0},
    {"", ",", "\r\n", 0},
    {"\"", "\";\"", "\"\n", 0},
    {"", "", "\n", 18},
    {"", " & ", " \\\\ \\hline\n", 0},
    {"<tr><td>", "</td>\n<td>", "</td></tr>\n", 0},
};

/* Line 0 has the transactions' names, and each later line one operation. */
static void put_cell(Page *page, const Grid *grid, Index transaction, Index line) {
    const size_t start = page->text.size;
    if (line == 0) {
        put_transaction(&page->text, page->schedule, transaction);
    } else if (page->schedule->operations[line - 1].transaction == transaction) {
        put_step(page, line - 1);
    }
    put_repeated(&page->text, ' ', grid->width - smaller(grid->width, page->text.size - start));
}

static void put_grid(Page *page, const Grid *grid, bool is_across) {
    const Index transactions = page->schedule->transaction_count;
    const Index lines = page->schedule->operation_count + 1;
    for (Index row = 0; row < (is_across ? transactions : lines); row++) {
        put(&page->text, grid->row_start);
        for (Index column = 0; column < (is_across ? lines : transactions); column++) {
            put(&page->text, column > 0 ? grid->between : "");
            put_cell(page, grid, is_across ? row : column, is_across ? column : row);
        }
        put(&page->text, grid->row_end);
    }
}

static void tables_read_back(void **state) {
    Random random = {2};
    for (size_t i = 0; i < ROUNDS * COUNT_OF(grids) * 4; i++, arena_reset(*state)) {
        Page page = random_page(*state, &random, random_below(&random, UNNUMBERED_SPELLINGS + 2));
        put_grid(&page, &grids[i % COUNT_OF(grids)], random_below(&random, 2) == 0);
        check_page(*state, &page, "");
    }
}

static void records_read_back(void **state) {
    static const char *const records[][4] = {
        {"P N R I -\n", "P N W I 7\n", "P N C - -\n", "P N A - -\n"},
        {"P,TN,read,I\n", "P,TN,write,I\n", "P,TN,commit,\n", "P,TN,abort,\n"},
    };
    const ReadOptions whole = {.split = SPLIT_NONE};
    Random random = {3};
    for (size_t i = 0; i < ROUNDS; i++, arena_reset(*state)) {
        Page page = random_page(*state, &random, 0);
        page.spelling = records[i % COUNT_OF(records)];
        for (Index position = 0; position < page.schedule->operation_count; position++) {
            put_step(&page, position);
        }
        Reader *reader = reader_from_bytes(*state, span_of(writer_string(&page.text)), &whole);
        assert_string_equal(describe_entries(*state, reader, NULL),
                            spell_schedule(*state, page.schedule));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {TEST(sequences_read_back), TEST(tables_read_back),
                                       TEST(records_read_back)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* Reads the plain notation: a schedule a line, under the lines that declare its transactions. */
#include "parse/reader.h"

#include "base/writer.h"
#include "schedule/builder.h"

struct Reader {
    Arena *arena;
    FILE *file;
    Span bytes;
    ReadOptions options;
    Writer line;
    size_t line_number;
    Preamble preamble;
    bool group_is_used;
    bool gave_entry;
};

typedef struct {
    Builder builder;
    ARRAY(Place) places;
    ComputationArray computations;
} Steps;

static Reader *create(Arena *arena, FILE *file, Span bytes, const ReadOptions *options) {
    Reader *reader = NEW(arena, Reader);
    *reader = (Reader){.arena = arena, .file = file, .bytes = bytes, .options = *options};
    reader->line = writer_to_string(arena);
    return reader;
}

Reader *reader_from_file(Arena *arena, FILE *file, const ReadOptions *options) {
    return create(arena, file, span_of(""), options);
}

Reader *reader_from_bytes(Arena *arena, Span bytes, const ReadOptions *options) {
    return create(arena, NULL, bytes, options);
}

const Preamble *reader_preamble(const Reader *reader) {
    return &reader->preamble;
}

static bool next_line(Reader *reader, Place *line) {
    reader->line.size = 0;
    bool found = reader->bytes.size > 0;
    put_span(&reader->line, span_cut(&reader->bytes, '\n'));
    for (int c = 0; reader->file != NULL && c != '\n' && (c = getc(reader->file)) != EOF;) {
        found = true;
        if (c != '\n' && c != '\r') {
            put_char(&reader->line, (char)c);
        }
    }
    *line = (Place){++reader->line_number, span_of(writer_string(&reader->line)), 0};
    return found;
}

static Place place_at(Place line, const char *at) {
    line.offset = (size_t)(at - line.text.data);
    return line;
}

static Passage passage_of(Place line, const char *from, const char *to) {
    const Span text = span_trim((Span){from, (size_t)(to - from)});
    return (Passage){place_at(line, text.data), text.size};
}

/* operation = word [number] [bracket item bracket] */
static const char *read_operation(Builder *builder, const char *at, uint32_t owner) {
    static const struct {
        const char *word;
        OperationKind kind;
    } words[] = {
        {"r", OP_READ},
        {"read", OP_READ},
        {"w", OP_WRITE},
        {"write", OP_WRITE},
        {"b", OP_BEGIN},
        {"c", OP_COMMIT},
        {"commit", OP_COMMIT},
        {"a", OP_ABORT},
        {"abort", OP_ABORT},
        {"sl", OP_LOCK_SHARED},
        {"xl", OP_LOCK_EXCLUSIVE},
        {"l", OP_LOCK},
        {"u", OP_UNLOCK},
        {"isl", OP_LOCK_INTENTION_SHARED},
        {"ixl", OP_LOCK_INTENTION_EXCLUSIVE},
        {"sixl", OP_LOCK_SHARED_INTENTION_EXCLUSIVE},
    };
    Span word = {at, 0};
    while (is_ascii_letter(at[word.size])) {
        word.size++;
    }
    size_t i = 0;
    while (i < COUNT_OF(words) && !span_spells(word, words[i].word)) {
        i++;
    }
    const Span digits = {at + word.size, strspn(at + word.size, "0123456789")};
    uint64_t number = owner;
    if (i == COUNT_OF(words) || (digits.size > 0 && !span_to_number(digits, UINT32_MAX, &number))) {
        return NULL;
    }
    at = digits.data + digits.size;
    Span item = {at, 0};
    if (takes_item(words[i].kind)) {
        if (*at != '(' && *at != '[') {
            return NULL;
        }
        item = (Span){at + 1, strcspn(at + 1, "()[] ;")};
        at = item.data + item.size;
        if (item.size == 0 || (*at != ')' && *at != ']')) {
            return NULL;
        }
        at++;
    }
    builder_add(builder, words[i].kind, (uint32_t)number, item);
    return at;
}

static const Diagnostic *read_steps(Steps *steps, Passage body, uint32_t owner) {
    Arena *arena = steps->builder.arena;
    const char *at = passage_text(body).data;
    const char *end = at + body.size;
    while ((at += strspn(at, " \t;,.")) < end) {
        const size_t size = smaller(strcspn(at, ";"), (size_t)(end - at));
        const size_t word = strcspn(at, " =:");
        const char after = at[word + strspn(at + word, " :")];
        if (strncmp(at, "if ", 3) == 0 || (word < size && after == '=')) {
            PUSH(arena, &steps->computations,
                 (Computation){passage_of(body.place, at, at + size), owner,
                               (Index)steps->places.count});
            at += size;
            continue;
        }
        const Place place = place_at(body.place, at);
        at = read_operation(&steps->builder, at, owner);
        if (at == NULL) {
            return diagnostic_create(arena, place, "expected an operation",
                                     "operations look like R1(A), W2(B), C1 and A2");
        }
        PUSH(arena, &steps->places, place);
    }
    return NULL;
}

static void read_schedule(Steps *steps, Passage body, uint32_t owner, Entry *entry) {
    Builder *builder = &steps->builder;
    entry->error = read_steps(steps, body, owner);
    entry->schedule = entry->error == NULL ? builder_finish(builder) : NULL;
    entry->places = steps->places.at;
    entry->computations = steps->computations;
    if (entry->error == NULL && entry->schedule == NULL && entry->places != NULL) {
        Diagnostic *error =
            diagnostic_create(builder->arena, entry->places[builder->late_operation],
                              "this transaction has already ended", NULL);
        error->related = diagnostic_create(builder->arena, entry->places[builder->late_after],
                                           "it ended here", NULL);
        entry->error = error;
    }
}

static Passage kept(Reader *reader, Passage passage) {
    passage.place.text.data = span_copy(reader->arena, passage.place.text);
    return passage;
}

/* False if the line is not part of the preamble, or is at fault. */
static bool read_preamble(Reader *reader, Span label, Passage body, Entry *entry) {
    Preamble *preamble = &reader->preamble;
    uint64_t number = 0;
    if (span_spells(label, "options")) {
        preamble->options = kept(reader, body);
        return true;
    }
    if (span_spells(label, "init")) {
        PUSH(reader->arena, &preamble->initial_values, kept(reader, body));
        return true;
    }
    if (label.size == 0 || label.data[0] != 'T' ||
        !span_to_number((Span){label.data + 1, label.size - 1}, UINT32_MAX, &number)) {
        return false;
    }
    if (reader->group_is_used) {
        preamble->declarations.count = 0;
        reader->group_is_used = false;
    }
    Steps steps = {.builder = {.arena = reader->arena, .exact_names = reader->options.exact_names}};
    Entry declared = {0};
    read_schedule(&steps, kept(reader, body), (uint32_t)number, &declared);
    entry->error = declared.error;
    if (declared.error == NULL) {
        PUSH(reader->arena, &preamble->declarations,
             (Declaration){declared.schedule, declared.computations, declared.places});
    }
    return declared.error == NULL;
}

/* line = [label ":"] steps ["=>" claims] ["#" comment] */
static bool read_line(Reader *reader, Arena *arena, Place line, Entry *entry) {
    const char *start = line.text.data;
    const char *end = start + strcspn(start, "#");
    const char *arrow = strstr(start, "=>");
    *entry = (Entry){.place = line, .preamble = &reader->preamble};
    if (arrow != NULL && arrow < end) {
        PUSH(arena, &entry->claims, passage_of(line, arrow + 2, end));
        end = arrow;
    }
    const char *colon = start + strcspn(start, ":([");
    Span label = {start, 0};
    if (colon < end && *colon == ':') {
        label = passage_text(passage_of(line, start, colon));
        start = colon + 1;
    } else if (colon >= end && entry->claims.count > 0) {
        label = passage_text(passage_of(line, start, end));
        start = end;
    }
    const Passage body = passage_of(line, start, end);
    entry->name = label.size > 0 ? span_copy(arena, label) : NULL;
    if (body.size == 0) {
        return entry->claims.count > 0 && reader->options.purpose == READ_ANSWERS;
    }
    if (read_preamble(reader, label, body, entry)) {
        return false;
    }
    if (entry->error == NULL) {
        Steps steps = {.builder = {.arena = arena, .exact_names = reader->options.exact_names}};
        read_schedule(&steps, body, 1, entry);
        reader->group_is_used = true;
    }
    return true;
}

bool reader_next(Reader *reader, Arena *arena, Entry *entry) {
    for (Place line; next_line(reader, &line);) {
        if (read_line(reader, arena, line, entry)) {
            reader->gave_entry = true;
            return true;
        }
    }
    if (reader->gave_entry || reader->options.purpose == READ_TRANSACTIONS) {
        return false;
    }
    reader->gave_entry = true;
    *entry = (Entry){.preamble = &reader->preamble};
    entry->error = diagnostic_create(arena, (Place){0}, "there is no schedule here",
                                     "a schedule looks like R1(A) W2(A) C1");
    return true;
}

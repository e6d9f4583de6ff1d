/* Gives cli_run temporary files for its streams, and reads them back. */
#include "support/command.h"

#include "base/writer.h"
#include "cli/cli.h"
#include "support/test.h"

static Span read_and_close(Arena *arena, FILE *file) {
    Writer text = writer_to_string(arena);
    char block[4096];
    rewind(file);
    for (size_t size = 0; (size = fread(block, 1, sizeof block, file)) > 0;) {
        put_bytes(&text, block, size);
    }
    assert_int_equal(fclose(file), 0);
    return (Span){writer_string(&text), text.size};
}

static FILE *temporary_file(const char *content) {
    FILE *file = tmpfile();
    assert_non_null(file);
    assert_true(fputs(content != NULL ? content : "", file) >= 0);
    rewind(file);
    return file;
}

Result run_words(Arena *arena, Setting setting, const char *const *words) {
    Heap heap = {.fail_request = setting.fail_request};
    FILE *out = temporary_file(NULL);
    const Environment environment = {
        .in = {temporary_file(setting.input), setting.on_terminal},
        .out = {setting.out != NULL ? setting.out : out, setting.on_terminal},
        .err = {temporary_file(NULL), setting.on_terminal},
        .heap = &heap,
    };
    size_t count = 0;
    while (words[count] != NULL) {
        count++;
    }
    const int status = cli_run(&environment, words, count);
    assert_null(heap.arenas);
    assert_int_equal(fclose(environment.in.file), 0);
    return (Result){status, read_and_close(arena, out).data,
                    read_and_close(arena, environment.err.file).data, heap.requests};
}

const char *write_file(const char *path, Span content) {
    FILE *file = fopen(path, "wb");
    assert_non_null(file);
    assert_int_equal(fwrite(content.data, 1, content.size, file), content.size);
    assert_int_equal(fclose(file), 0);
    return path;
}

Span read_file(Arena *arena, const char *path) {
    FILE *file = fopen(path, "rb");
    return file != NULL ? read_and_close(arena, file) : (Span){0};
}

/* Keeps the man page and the manual in step with the program's tables. */
#include "analysis/property.h"
#include "cli/command.h"
#include "cli/settings.h"
#include "report/phrase.h"
#include "support/command.h"
#include "support/test.h"

/* Without roff's backslashes, so that `\-\-all` reads `--all`. */
static const char *man_page(Arena *arena) {
    const Span source = read_file(arena, "docs/schedcheck.1");
    Writer text = writer_to_string(arena);
    for (size_t i = 0; i < source.size; i++) {
        if (source.data[i] != '\\') {
            put_char(&text, source.data[i]);
        }
    }
    return writer_string(&text);
}

static StringArray check_options(Arena *arena, const char *page, const Command *command,
                                 StringArray known) {
    const Option *option = NULL;
    for (size_t i = 0; (option = option_at(command->groups, i)) != NULL; i++) {
        const char *const *choices = option_choices(arena, command, option);
        PUSH(arena, &known, option->name);
        assert_contains(page, format_string(arena, " --%s", option->name));
        for (size_t j = 0; choices != NULL && choices[j] != NULL; j++) {
            assert_contains(page, choices[j]);
        }
    }
    return known;
}

static void the_man_page_has_every_option_and_no_other(void **state) {
    const char *page = man_page(*state);
    StringArray known = {0};
    for (size_t i = 0; commands[i] != NULL; i++) {
        known = check_options(*state, page, commands[i], known);
        if (commands[i]->name != NULL) {
            assert_contains(page, format_string(*state, ".SS %s\n", commands[i]->name));
        }
    }
    for (const char *at = strstr(page, " --"); at != NULL; at = strstr(at + 1, " --")) {
        const Span name = {at + 3, strspn(at + 3, "abcdefghijklmnopqrstuvwxyz-")};
        size_t i = 0;
        while (i < known.count && !span_spells(name, known.at[i])) {
            i++;
        }
        if (i == known.count) {
            fail_msg("the man page names --%s", span_copy(*state, name));
        }
    }
}

static void the_man_page_has_every_property(void **state) {
    const char *page = man_page(*state);
    for (size_t id = 0; id < PROPERTY_COUNT; id++) {
        assert_contains(page, hyphenated(*state, properties[id].name));
    }
}

static void the_page_of_limits_has_every_limit(void **state) {
    const char *header = read_file(*state, "src/base/limits.h").data;
    const char *page = read_file(*state, "docs/limits.md").data;
    for (const char *at = strstr(header, " LIMIT_"); at != NULL; at = strstr(at + 1, " LIMIT_")) {
        const Span name = {at + 1, strcspn(at + 1, " ")};
        const char *value = name.data + name.size + strlen(" = ");
        const size_t digits = strspn(value, "0123456789");
        Writer row = writer_to_string(*state);
        for (size_t i = 0; i < digits; i++) {
            put_format(&row, "%s%c", i > 0 && (digits - i) % 3 == 0 ? "," : "", value[i]);
        }
        put_format(&row, " | `%s` |", span_copy(*state, name));
        assert_contains(page, writer_string(&row));
    }
}

static void each_command_has_help_that_opens_with_examples(void **state) {
    for (size_t i = 0; commands[i]->name != NULL; i++) {
        const Result result = RUN(*state, commands[i]->name, "--help");
        assert_int_equal(result.status, 0);
        assert_contains(result.out,
                        format_string(*state, "\n\nExamples:\n  schedcheck %s", commands[i]->name));
        assert_contains(RUN(*state, "--help").out, commands[i]->summary);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(the_man_page_has_every_option_and_no_other),
        TEST(the_man_page_has_every_property),
        TEST(the_page_of_limits_has_every_limit),
        TEST(each_command_has_help_that_opens_with_examples),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

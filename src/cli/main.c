/* Connects the program to its process. */
#include <stdlib.h>
#include <string.h>

#include "cli/cli.h"
#include "cli/platform.h"

static bool color_is_unwanted(void) {
    const char *no_color = getenv("NO_COLOR");
    const char *terminal = getenv("TERM");
    return (no_color != NULL && no_color[0] != '\0') ||
           (terminal != NULL && strcmp(terminal, "dumb") == 0);
}

int main(int argc, char *argv[]) {
    Heap heap = {0};
    const Environment environment = {
        .in = {stdin, is_terminal(stdin)},
        .out = {stdout, is_terminal(stdout)},
        .err = {stderr, is_terminal(stderr)},
        .no_color = color_is_unwanted(),
        .heap = &heap,
    };
    use_binary_mode(stdin);
    return cli_run(&environment, (const char *const *)argv + 1, argc > 0 ? (size_t)argc - 1 : 0);
}

/* The only file that looks beyond standard C. The build defines _POSIX_C_SOURCE for it alone. */
#include "cli/platform.h"

#ifdef _WIN32

#include <fcntl.h>
#include <io.h>

bool is_terminal(FILE *stream) {
    return _isatty(_fileno(stream)) != 0;
}

void use_binary_mode(FILE *stream) {
    if (!is_terminal(stream)) {
        (void)_setmode(_fileno(stream), _O_BINARY);
    }
}

#else

#include <unistd.h>

bool is_terminal(FILE *stream) {
    return isatty(fileno(stream)) != 0;
}

void use_binary_mode(FILE *stream) {
    (void)stream;
}

#endif

/* Replaces a file's content all or nothing, in standard C. */
#include "cli/destination.h"

#include <errno.h>
#include <string.h>

enum { BLOCK_BYTES = 8192 };

static int last_error(void) {
    return errno != 0 ? errno : EDOM; /* C does not promise that errno is set */
}

static bool copy_all(FILE *from, FILE *to) {
    char block[BLOCK_BYTES];
    if (fseek(from, 0, SEEK_SET) != 0) {
        return false;
    }
    for (size_t size = 0; (size = fread(block, 1, sizeof block, from)) > 0;) {
        if (fwrite(block, 1, size, to) < size) {
            return false;
        }
    }
    return !ferror(from) && fflush(to) == 0;
}

/* Returns 0 or an errno. */
static int overwrite(const char *path, FILE *content) {
    FILE *file = fopen(path, "wb");
    if (file == NULL) {
        return last_error();
    }
    const int error = copy_all(content, file) ? 0 : last_error();
    return fclose(file) != 0 && error == 0 ? last_error() : error;
}

static void close_if_open(FILE **file) {
    if (*file != NULL) {
        (void)fclose(*file);
        *file = NULL;
    }
}

static int set_content_aside(Destination *destination) {
    close_if_open(&destination->stream);
    FILE *file = fopen(destination->path, "rb");
    destination->old = file != NULL ? tmpfile() : NULL;
    if (destination->old != NULL && copy_all(file, destination->old)) {
        destination->stream = tmpfile();
    }
    const int error = destination->stream != NULL ? 0 : last_error();
    close_if_open(&file);
    if (error != 0) {
        close_if_open(&destination->old);
    }
    return error;
}

int destination_open(Destination *destination, const char *path) {
    *destination = (Destination){.path = path, .stream = fopen(path, "wbx")};
    destination->is_new = destination->stream != NULL;
    if (destination->is_new) {
        return 0;
    }
    destination->stream = fopen(path, "ab");
    if (destination->stream == NULL) {
        return last_error();
    }
    const bool has_content =
        fseek(destination->stream, 0, SEEK_END) == 0 && ftell(destination->stream) > 0;
    return has_content ? set_content_aside(destination) : 0;
}

int destination_close(Destination *destination, bool keep) {
    int error = 0;
    if (keep && destination->old != NULL) {
        error = overwrite(destination->path, destination->stream);
        if (error != 0) {
            overwrite(destination->path, destination->old); /* it fitted before */
        }
    }
    if (fclose(destination->stream) != 0 && keep && error == 0) {
        error = last_error();
    }
    destination->stream = NULL;
    close_if_open(&destination->old);
    if (destination->is_new && (!keep || error != 0)) {
        (void)remove(destination->path);
    }
    return error;
}

bool destination_is_input(const Destination *destination, FILE *input) {
    fpos_t start;
    if (destination->old == NULL || fgetpos(input, &start) != 0 ||
        fseek(destination->old, 0, SEEK_SET) != 0) {
        return false;
    }
    char ours[BLOCK_BYTES];
    char theirs[BLOCK_BYTES];
    bool same = true;
    for (size_t size = sizeof ours; same && size == sizeof ours;) {
        size = fread(ours, 1, sizeof ours, destination->old);
        same = fread(theirs, 1, sizeof theirs, input) == size && memcmp(ours, theirs, size) == 0;
    }
    clearerr(input);
    return fsetpos(input, &start) != 0 || same;
}

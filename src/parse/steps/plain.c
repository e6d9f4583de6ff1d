/* The classes of bytes in the standard notation. */
#include "parse/steps/plain.h"

const uint8_t plain_kinds[256] = {
    ['R'] = OP_READ + 1,   ['r'] = OP_READ + 1,   ['W'] = OP_WRITE + 1, ['w'] = OP_WRITE + 1,
    ['C'] = OP_COMMIT + 1, ['c'] = OP_COMMIT + 1, ['A'] = OP_ABORT + 1, ['a'] = OP_ABORT + 1,
    ['B'] = OP_BEGIN + 1,  ['b'] = OP_BEGIN + 1,
};

const bool plain_name_bytes[256] = {
    ['0'] = true, ['1'] = true, ['2'] = true, ['3'] = true, ['4'] = true, ['5'] = true,
    ['6'] = true, ['7'] = true, ['8'] = true, ['9'] = true, ['A'] = true, ['B'] = true,
    ['C'] = true, ['D'] = true, ['E'] = true, ['F'] = true, ['G'] = true, ['H'] = true,
    ['I'] = true, ['J'] = true, ['K'] = true, ['L'] = true, ['M'] = true, ['N'] = true,
    ['O'] = true, ['P'] = true, ['Q'] = true, ['R'] = true, ['S'] = true, ['T'] = true,
    ['U'] = true, ['V'] = true, ['W'] = true, ['X'] = true, ['Y'] = true, ['Z'] = true,
    ['a'] = true, ['b'] = true, ['c'] = true, ['d'] = true, ['e'] = true, ['f'] = true,
    ['g'] = true, ['h'] = true, ['i'] = true, ['j'] = true, ['k'] = true, ['l'] = true,
    ['m'] = true, ['n'] = true, ['o'] = true, ['p'] = true, ['q'] = true, ['r'] = true,
    ['s'] = true, ['t'] = true, ['u'] = true, ['v'] = true, ['w'] = true, ['x'] = true,
    ['y'] = true, ['z'] = true, ['_'] = true, ['.'] = true, ['/'] = true,
};

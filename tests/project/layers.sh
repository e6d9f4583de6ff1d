#!/bin/sh
# Includes run one way: a folder of src/ includes only itself and those before it. And only the
# platform shim includes a header that standard C lacks.
set -eu
find src -name '*.[ch]' -exec awk '
    BEGIN {
        count = split("base schedule parse analysis execute report api cli package", layers)
        for (i = 1; i <= count; i++) rank[layers[i]] = i
        standard = "<(assert|ctype|errno|float|inttypes|limits|setjmp|std(arg|bool|def|int|io|lib)|string)\\.h>"
    }
    function fail(reason) { print FILENAME ":" FNR ": " reason ": " $2; failed = 1 }
    $1 != "#include" { next }
    { split(FILENAME, own, "/"); split(substr($2, 2), used, "/") }
    !(own[2] in rank) { fail("in a folder that is no layer") }
    $2 ~ /^".*\// && rank[used[1]] > rank[own[2]] { fail("includes a later layer") }
    used[1] == "parse" && own[2] == "analysis" { fail("an analysis includes the parser") }
    $2 ~ /^</ && $2 !~ standard && FILENAME != "src/cli/platform.c" { fail("is not standard C") }
    END { exit failed }
' {} +

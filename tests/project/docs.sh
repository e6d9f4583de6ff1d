#!/bin/sh
# Runs the `console` blocks of the README and the manual. A line `$ COMMAND` is run, with what a
# backslash or a here-document adds to it, and the lines after it must be its output; `...` stands
# for any number of lines.
set -eu
PATH=$1:$PATH
work=$1/tests/docs
rm -rf "$work"
mkdir -p "$work"

awk -v work="$work" '
    function start() {
        close(name ".sh"); close(name ".expected")
        name = FILENAME; gsub("/", "-", name); name = work "/" name "-" FNR
        printf "" > (name ".expected")
    }
    function command(line) {
        print line > (name ".sh")
        continued = line ~ /[\\|]$/
        if (match(line, /<<-? *.?[A-Z]+/)) {
            marker = substr(line, RSTART, RLENGTH); gsub(/[^A-Z]/, "", marker)
        }
    }
    marker != "" && !continued { print > (name ".sh"); if ($0 == marker) marker = ""; next }
    /^```/    { in_console = $0 == "```console"; next }
    !in_console { next }
    continued { command($0); next }
    /^\$ /    { start(); command(substr($0, 3)); next }
              { print > (name ".expected") }
' README.md docs/*.md

# matches EXPECTED ACTUAL: as a wildcard pattern is matched, backtracking to the last `...`
matches() {
    awk '
        FILENAME == ARGV[1] { want[++wanted] = $0; next }
                            { got[++count] = $0 }
        END {
            w = g = 1
            while (g <= count) {
                if (w <= wanted && want[w] == "...") { gap = w++; resume = g }
                else if (w <= wanted && want[w] "" == got[g] "") { w++; g++ }
                else if (gap) { w = gap + 1; g = ++resume }
                else exit 1
            }
            while (w <= wanted && want[w] == "...") w++
            exit w <= wanted
        }' "$1" "$2"
}

passed=0
failed=0
for script in "$work"/*.sh; do
    name=${script%.sh}
    sh "$script" </dev/null >"$name.actual" 2>&1 || true
    if matches "$name.expected" "$name.actual"; then
        passed=$((passed + 1))
    else
        failed=$((failed + 1))
        echo "${name##*/}: $(cat "$script")"
        diff "$name.expected" "$name.actual" || true
    fi
done
echo "$passed passed, $failed failed"
[ "$failed" -eq 0 ]

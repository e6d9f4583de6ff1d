#!/bin/sh
# What only a real process shows: pipes, full disks and resource limits.
set -eu
program=$1/schedcheck
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
fail() { echo "$1"; exit 1; }

# A closed pipe ends even an endless run, in silence.
yes "R1(A) C1" | "$program" --format csv 2>"$work/errors" | head -n 3 >"$work/head"
[ "$(wc -l <"$work/head")" -eq 3 ] || fail "a batch from a pipe does not stream"
[ ! -s "$work/errors" ] || grep -q 'cannot write' "$work/errors" || fail "noise on a closed pipe"

if [ -w /dev/full ]; then
    status=0
    "$program" "R1(A)" >/dev/full 2>"$work/errors" || status=$?
    { [ $status -eq 2 ] && grep -q 'cannot write' "$work/errors"; } || fail "a full disk passes"
fi

# A write that fails half way leaves the old file.
echo precious >"$work/old.json"
yes "R1(A) C1" | head -n 5000 >"$work/many.txt"
(trap '' XFSZ; ulimit -f 8; "$program" -o "$work/old.json" "$work/many.txt" 2>/dev/null) &&
    fail "a failed write to a file passes"
[ "$(cat "$work/old.json")" = precious ] || fail "a failed run destroyed the file"

# Writing through a link changes what it leads to, and keeps the link.
ln -s old.json "$work/link.json"
"$program" -o "$work/link.json" "R1(A)"
{ [ -L "$work/link.json" ] && grep -q verdicts "$work/old.json"; } || fail "a link was replaced"

# A folder in mid-batch costs only itself.
rows=$("$program" --format csv "R1(A)" "$work" "W1(A)" 2>/dev/null | grep -c ',yes,' || true)
[ "$rows" -eq 2 ] || fail "a folder stopped the batch"

# The sanitizers need more address space and stack than the rest allows.
grep -q '^SCHEDCHECK_SANITIZE:BOOL=OFF' "$1/CMakeCache.txt" || exit 0
awk 'BEGIN { n = 300000; for (i = 1; i <= n; i++) printf "W%d(k%d) R%d(k%d) ", i, i, i % n + 1, i }' \
    >"$work/ring.txt"
# shellcheck disable=SC3045 # every common sh has these limits
(ulimit -s 1024; "$program" --all --json "$work/ring.txt" >/dev/null) || fail "the stack is too deep"
if [ "$(uname)" = Linux ]; then
    status=0
    # shellcheck disable=SC3045
    (ulimit -v 20000; "$program" "$work/ring.txt" 2>"$work/errors") || status=$?
    { [ $status -eq 2 ] && grep -q 'out of memory' "$work/errors"; } || fail "no clean end to memory"
fi

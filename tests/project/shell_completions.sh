#!/bin/sh
# Asks each shell that is installed to complete some command lines.
set -eu
folder=$1/src/package

# expect WANTED ACTUAL
expect() {
    [ "$1" = "$2" ] || { echo "completed to '$2', not '$1'"; exit 1; }
}

in_bash() {
    bash -c 'source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _schedcheck
             echo "${COMPREPLY[*]}"' "$folder/schedcheck.bash" schedcheck "$@"
}

command -v bash >/dev/null || exit 77
expect interleave "$(in_bash inter)"
expect --explain "$(in_bash --expl)"
expect "" "$(in_bash compare --expl)"
expect "commit-early commit-late" "$(in_bash --unfinished = commit)"
expect vsr,not-csr "$(in_bash --require vsr,not-cs)"
expect "text json" "$(in_bash compare --format "")"

if command -v fish >/dev/null; then
    expect keep "$(fish --no-config -c "source '$folder/schedcheck.fish'
        complete -C 'schedcheck grade --aborted k'" | cut -f1)"
fi
if command -v zsh >/dev/null; then
    zsh -n "$folder/_schedcheck"
fi

#!/bin/bash
# --help, the man page, completion and docs/cli.md agree, and the examples in C compile and run.
# shellcheck source=tests/lib.sh
. "$(dirname "$0")/../lib.sh"
# shellcheck source=frontends/cli/share/dlc.bash
. frontends/cli/share/dlc.bash

completed() {
    COMP_WORDS=(dlc "$@") COMP_CWORD=$#
    _dlc "$DLC"
    echo "${COMPREPLY[*]}"
}
expect_equal "$(completed co)" 'consistent compile convert'
expect_equal "$(completed explain --m)" '--max --model --memory'
expect_equal "$(completed classify onto.owl --format t)" 'text tsv turtle'
expect_equal "$(completed check '')" ''
expect_has "$(completed serve --p)" --port

run groff -man -ww -Tascii -P-cbou frontends/cli/share/dlc.1
expect_err ''
manual=$out page=$(<docs/cli.md)
for command in $(completed ''); do
    run "$DLC" help "$command"
    expect_status 0
    expect_out "$("$DLC" "$command" --help)"
    expect_has "$manual" $'\n'"       $command"
    expect_has "$page" "dlc $command"
    [[ $command != serve ]] || continue
    expect_out_has $'Examples:\n  dlc '
    completed "$command" -- | tr ' ' '\n' >>"$TMP/flags"
done
while read -r flag; do
    expect_has "$manual" "$flag"
    expect_has "$page" "$flag"
done < <(sort -u "$TMP/flags")

# run_example NAME: builds $TMP/NAME.c against the library's objects, and runs it.
run_example() {
    local libraries
    read -ra libraries < <(objdump -p "$DLC" | sed -n 's/ *NEEDED *\(lib\)/-l:\1/p' | grep -v 'san\.' | paste -sd ' ')
    check cc -std=c99 -Wall -Wextra -pedantic -Werror ${SANITIZED:+-fsanitize=address,undefined} -Ifrontends \
        "$TMP/$1.c" "$BUILD/internal.a" "${libraries[@]}" -lz3 -pthread -o "$TMP/$1"
    run "$TMP/$1"
    expect_status 0
}

sed -n '/^ \*     #include <dlc.h>/,/^ \*     }/s/^ \*//p' frontends/dlc.h >"$TMP/header.c"
run_example header
expect_out $'201 votes are enough\nnot entailed\nbad input at column 17'

block() { awk -v kind="\`\`\`$1" '/^```/ { inside = $0 == kind; next } inside' docs/library.md; }
block c >"$TMP/page.c"
run_example page
expect_out "$(block text)"

#!/bin/bash
# The model checker links with nothing of the engine: only the base, the syntax and the datatype map.
# shellcheck source=tests/lib.sh
. "$(dirname "$0")/../lib.sh"

shopt -s globstar
objects=()
for source in runtime/model/*.c compiler/{base,values}/**/*.c compiler/syntax/{expr,kb}.c; do
    objects+=("$BUILD/obj/${source%.c}.o")
done
defined() { nm --defined-only --extern-only "$@" | awk 'NF == 3 && $2 == "T" { print $3 }' | sort -u; }

defined "${objects[@]}" >"$TMP/checker"
defined "$BUILD/internal.a" | comm -23 - "$TMP/checker" >"$TMP/others"
nm --undefined-only "${objects[@]}" | awk 'NF == 2 { print $2 }' | sort -u >"$TMP/needed"

check grep -qx check_model "$TMP/checker"
check grep -qx counterexample_concepts "$TMP/others"
expect_equal "$(comm -12 "$TMP/needed" "$TMP/others")" '' 'what the checker takes from the rest of dlc'
check_not grep -q '^Z3_' "$TMP/needed"

#!/bin/bash
# The model checker links with nothing of the engine: only the base, the syntax and the datatype map with its built-ins.
# shellcheck source=tests/lib.sh
. "$(dirname "$0")/../lib.sh"

# A thin archive keeps its members' paths, and the linker lists those that it takes.
find compiler backends runtime -name '*.c' | sed "s|^|$BUILD/obj/|; s|c$|o|" | xargs ar rcsT "$TMP/all.a"
ld -r -t -t -u check_model -o "$TMP/checker.o" "$TMP/all.a" | sed -n 's|.*/obj/||p' >"$TMP/taken"

check grep -qx runtime/checker/degrees.o "$TMP/taken"
allowed='^(runtime/checker/|compiler/base/|compiler/rules/safety\.o|compiler/syntax/(expr|kb)\.o|compiler/values/([a-z_]+\.o|literals/|functions/|words/|numbers/numeric\.o))'
expect_equal "$(grep -Ev "$allowed" "$TMP/taken")" '' 'what the checker takes from the rest of dlc'

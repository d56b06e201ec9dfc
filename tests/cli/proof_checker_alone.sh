#!/bin/bash
# The proof checker links with nothing of the normal form, the search or the prover: only the base, the syntax, the
# datatype map, formulas and their backends.
# shellcheck source=tests/lib.sh
. "$(dirname "$0")/../lib.sh"

find compiler backends runtime -name '*.c' | sed "s|^|$BUILD/obj/|; s|c$|o|" | xargs ar rcsT "$TMP/all.a"
taken=$(ld -r -t -t -u proof_checker_new -u check_proof -u write_obligations -o "$TMP/checker.o" "$TMP/all.a" | sed -n 's|.*/obj/||p')

expect_has "$taken" runtime/checker/proof/scene.o
expect_equal "$(grep -Ev '^(runtime/checker/(proof/|shapes\.o)|backends/|compiler/(base/|formula\.o|syntax/(expr|kb)\.o))' <<<"$taken" |
    grep -Ev '^compiler/values/([a-z_]+\.o|literals/|functions/|words/|numbers/numeric\.o)')" '' 'what the checker takes from the rest of dlc'

#!/bin/bash
# dlc and the OWL API make the same classes and logical axioms of an OBO file: of a sample with every tag on
# which the specification and the OWL API agree, and of the OBO files in $CORPUS if that is there.
# shellcheck source=tests/lib.sh
. "$(dirname "$0")/../lib.sh"
# shellcheck source=tests/peers/owlapi.sh
. tests/peers/owlapi.sh

files=(tests/fuzz/obo/orchard.obo)
if [[ -d ${CORPUS:-}/published ]]; then
    files+=("$CORPUS"/published/*/*.obo "$CORPUS"/published/*/*.obo.gz)
else
    skip 'the published OBO files: there is no CORPUS'
fi
for file in "${files[@]}"; do
    gzip -dcf "$file" >"$TMP/plain.obo"
    check rewrite <<<"$TMP/plain.obo"$'\t'"$TMP/peer.ofn"
    check "$BUILD/tests/same_axioms" --read-only "$file" "$TMP/peer.ofn"
done

#!/bin/bash
# The InferredOntologyGenerator on the ontologies of $CORPUS. ONLY picks some.
# shellcheck source=tests/lib.sh
. "$(dirname "$0")/../lib.sh"
# shellcheck source=tests/java.sh
. tests/java.sh

manifest=${CORPUS:-}/ontologies/manifest.tsv
[[ -f $manifest ]] || { skip 'there is no CORPUS' && exit 0; }
compile tests/java/Generators.java
while IFS=$'\t' read -r id _ files _; do
    [[ $id =~ ${ONLY:-.} ]] || continue
    check java -XX:+UseSerialGC -cp "$(class_path owlapi4)" Generators "${manifest%/*}/${files%% *}" </dev/null
done < <(tail -n +2 "$manifest")

#!/bin/bash
# Agreement with HermiT on the ontologies of $CORPUS. ONLY picks some; see Agreement.java for the rest.
# shellcheck source=tests/lib.sh
. "$(dirname "$0")/../lib.sh"
# shellcheck source=tests/java.sh
. tests/java.sh

manifest=${CORPUS:-}/ontologies/manifest.tsv
[[ -f $manifest ]] || { skip 'there is no CORPUS' && exit 0; }
compile tests/java/{Agreement,Comparison,Referee}.java
mkdir -p "$BUILD/java/hermit"
while IFS=$'\t' read -r id _ files _; do
    [[ $id =~ ${ONLY:-.} ]] || continue
    check java -XX:+UseSerialGC -cp "$(class_path owlapi4)" Agreement "${manifest%/*}/${files%% *}" \
        "$BUILD/java/hermit/$id" "${ROUNDS:-20}" "${CALL:-1.5}" "${STEP:-40}" "${BUDGET:-5}" </dev/null
done < <(tail -n +2 "$manifest")

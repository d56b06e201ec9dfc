#!/bin/bash
# Agreement with HermiT on the ontologies of $CORPUS. ONLY picks some; see Agreement.java for the rest.
# shellcheck source=tests/lib.sh
. "$(dirname "$0")/../lib.sh"
# shellcheck source=tests/java.sh
. tests/java.sh

manifest=${CORPUS:-}/ontologies/manifest.tsv
[[ -f $manifest ]] || { skip 'there is no CORPUS' && exit 0; }
compile tests/java/Agreement.java
while IFS=$'\t' read -r id _ files _; do
    [[ $id =~ ${ONLY:-.} ]] || continue
    check java -XX:+UseSerialGC -cp "$(class_path owlapi4)" Agreement "${manifest%/*}/${files%% *}" \
        "${ENTITIES:-3}" "${PATIENCE:-10}" </dev/null
done < <(tail -n +2 "$manifest")

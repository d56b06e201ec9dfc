#!/bin/bash
# Random ontologies, written by other programs in many styles, are read back as the same axioms. The OWL API
# maps each to RDF and writes it; rdflib writes that graph again. SEEDS says how many there are.
# shellcheck source=tests/lib.sh
. "$(dirname "$0")/../lib.sh"
# shellcheck source=tests/peers/owlapi.sh
. tests/peers/owlapi.sh
export PYTHONDONTWRITEBYTECODE=1 PYTHONHASHSEED=0
mapfile -t seeds < <(seq "${SEEDS:-100}")

check /usr/bin/python3 tests/peers/random_ontology.py "$TMP" "${seeds[@]}"
for seed in "${seeds[@]}"; do
    printf '%s' "$TMP/$seed.ofn"
    printf '\t%s' "$TMP/$seed-owlapi."{ofn,owx,rdf,ttl,rio,trig,nq}
    echo
done | check rewrite
check /usr/bin/python3 tests/peers/restyle.py "$TMP" "${seeds[@]}"
for seed in "${seeds[@]}"; do
    check "$BUILD/tests/same_axioms" --read-only "$TMP/$seed.ofn" "$TMP/$seed-"*
done

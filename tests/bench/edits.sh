#!/bin/bash
# Classifies the Gene Ontology of $CORPUS, or the file $ONTOLOGY, again after single edits: see edits.c.
set -u
cd "$(dirname "$0")/../.." || exit
exec "${BUILD:-build}/tests/edits" "${ONTOLOGY:-${CORPUS:?set CORPUS or ONTOLOGY}/published/go-2013/go.obo.gz}" "${COUNT:-50}"

#!/bin/bash
# One ontology in each syntax and each encoding, and through each writer.
# shellcheck source=tests/lib.sh
. "$(dirname "$0")/../lib.sh"
samples=$ROOT/tests/owl/samples
cd "$TMP" || exit

check "$BUILD/tests/same_axioms" "$samples"/orchard.{ofn,ttl,rdf,owx}

# The sample has every annotation in every syntax.
annotations() { "$DLC" convert "$1" --format functional | grep -o 'Annotation([^ (]* [^ )]*' | sort; }
for ending in ttl rdf owx; do
    expect_equal "$(annotations "$samples/orchard.$ending")" "$(annotations "$samples/orchard.ofn")" "$ending"
done

# The ending says nothing, and neither do the encoding, the line ends or the path.
mkdir 'café (1)'
check "$DLC" convert "$samples/orchard.ofn" -o orchard.nt
for clean in "$samples"/orchard.{ofn,ttl,rdf,owx} orchard.nt; do
    expected=$("$DLC" convert "$clean" --format yaml)
    expect_has "$expected" Crème
    reads_the_same() {
        cat >'café (1)/crème.owl'
        run "$DLC" convert 'café (1)/crème.owl' --format yaml
        expect_equal "$out$err" "$expected" "$clean, $1"
    }
    { printf '\xEF\xBB\xBF' && cat "$clean"; } | reads_the_same 'with a byte-order mark'
    iconv -f UTF-8 -t UTF-16 "$clean" | reads_the_same 'in UTF-16'
    iconv -f UTF-8 -t UTF-16BE "$clean" | reads_the_same 'in UTF-16 without a mark'
    sed 's/$/\r/' "$clean" | reads_the_same 'with CRLF'
    if [[ $clean == *.rdf || $clean == *.owx ]]; then
        sed '1s/?>/ encoding="ISO-8859-1"?>/' "$clean" | iconv -f UTF-8 -t LATIN1 | reads_the_same 'in Latin-1'
    fi
    run "$DLC" convert - --format yaml <"$clean"
    expect_out "$expected"

    iconv -f UTF-8 -t LATIN1 "$clean" >legacy.owl
    run "$DLC" consistent legacy.owl
    expect_status 2
    expect_err_has "legacy.owl:$(grep -n -m 1 '[èë]' "$clean" | cut -d : -f 1):"
    expect_err_has 'legacy encoding'
done

# Each output has the same hierarchy, and other programs read it.
hierarchy=$("$DLC" classify "$samples/orchard.ofn" --format tsv)
for ending in ofn owx rdf ttl nt yaml; do
    check "$DLC" convert "$samples/orchard.rdf" -o "written.$ending"
    run "$DLC" classify "written.$ending" --format tsv
    expect_out "$hierarchy"
done
check xmllint --noout written.owx written.rdf

# Konclude calls a file that it cannot read consistent, so it is also given one that is not. It
# complains of each declaration of an annotation property, whoever wrote it, and reads on.
konclude() {
    check "$DLC" convert "${@:2}" -o peer.ofn
    run Konclude consistency -w 2 -i peer.ofn
    expect_equal "$(grep -c '{error}' <<<"$out")" "$(grep -c '^Declaration(AnnotationProperty' peer.ofn)"
    expect_out_has "' is $1"
}
konclude consistent "$samples/orchard.ttl"
konclude inconsistent "$samples/orchard.ttl" --assume 't1 Type Person'

# What OWL says in other words means the same, in both directions.
cat >extended.yaml <<'END'
roles: [rent Functional, rent Range xsd:decimal, inverse near or beside SubPropertyOf within]
tbox:
  - Match EquivalentTo degree(Quiet and Cheap and near some (Park and Large)) >= 2/3
  - Cheap EquivalentTo 2 * rent < 1001 or rent = 700
  - Dear EquivalentTo 900 <= rent and rent != 1000 or rent > 2000.5
  - Let EquivalentTo rent <= rent
  - Cosy EquivalentTo rent <= 600 and 3 * count(room) < 7 and share(room, Warm) = 1
  - Green EquivalentTo (near or beside) some Park
END
check "$DLC" convert extended.yaml -o extended.ttl
run "$DLC" entails extended.yaml --ontology extended.ttl
expect_first_line entailed
run "$DLC" entails extended.ttl --ontology extended.yaml
expect_first_line entailed

# `classify -o` keeps the input and adds the direct subclass axioms that it lacks.
check "$DLC" convert "$samples/orchard.ofn" -o plain.ofn
check "$DLC" classify "$samples/orchard.ofn" -o reasoned.ofn
run diff <(sort plain.ofn) <(sort reasoned.ofn)
expect_out_has '> SubClassOf(:Grower :Person)'
expect_lacks "$out" '< '
expect_lacks "$out" '> SubClassOf(:Pear :Fruit)'

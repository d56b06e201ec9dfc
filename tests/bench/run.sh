#!/bin/bash
# Runs parts of the benchmark; docs/performance.md describes them and the variables.
# usage: tests/bench/run.sh PART...
#
# A part leaves $BUILD/bench/PART.tsv, with a row for each problem and reasoner: id, reasoner, outcome, median
# seconds, peak KB, and a JVM's seconds of reasoning alone.
# Beside it, PART.method says how it was run. report.sh makes the tables.
set -u
cd "$(dirname "$0")/../.." || exit
ROOT=$PWD BUILD=$(realpath "${BUILD:-build}")
DLC=${DLC:-$BUILD/dlc} RESULTS=$BUILD/bench PEERS=${PEERS:-$BUILD/peers}
REASONERS=${REASONERS:-dlc konclude fact elk hermit rustdl}${BASELINE:+ baseline} SEED=${SEED:-1} QUICK=${QUICK:-} ONLY=${ONLY:-.} RESUME=${RESUME:-}
CORPUS=${CORPUS:+$(realpath "$CORPUS")} BASELINE=${BASELINE:+$(realpath "$BASELINE")}
SPARED='After a time-out, the larger sizes of that family count as unsolved.'
declare -A kept fallen
# shellcheck source=tests/bench/reasoners.sh
. tests/bench/reasoners.sh

# choose FULL QUICK
choose() { if [[ $QUICK ]]; then echo "$2"; else echo "$1"; fi; }

# method SECONDS RUNS [NOTE]: starts a part. Earlier rows stay if they were made by the same method, but for
# those that are about to be measured again.
method() {
    local text id reasoner row
    limit=$1 runs=$2 table=$RESULTS/$part.tsv
    text="Limit $limit s; $( ((runs > 1)) && echo "median of up to $runs runs" || echo 'one run').${3:+ $3}"
    [[ -f $table && $(cat "$RESULTS/$part.method") == "$text" ]] || : >"$table"
    echo "$text" >"$RESULTS/$part.method"
    kept=() fallen=()
    while IFS=$'\t' read -r id reasoner row; do
        [[ ! $RESUME && $id =~ $ONLY && " $reasoners " == *" $reasoner "* ]] && continue
        kept[$id/$reasoner]=$row
        printf '%s\t%s\t%s\n' "$id" "$reasoner" "$row"
    done <"$table" >rows
    mv rows "$table"
}

# among REASONER...: those of them that were asked for.
among() { printf '%s\n' "$@" | grep -xF "${REASONERS// /$'\n'}" | paste -sd ' '; }

generate() { "$BUILD/tests/generate" problems "$1" "$2" "$SEED"; }

# set_up FILE TASK EXPECTED: does nothing if this problem is the one that was set up last.
set_up() {
    [[ $1 != "$current" ]] || return 0
    current=$1
    if [[ $2 == consistency ]]; then echo "$3" >expected; else comparable <"$folder/$3" >expected; fi
    prepare "$1"
}

# take_turns TASK: leaves a row for each reasoner in turns.REASONER, from runs that alternate. The machine's speed
# drifts, and so it does for all of them alike.
take_turns() {
    local reasoner run
    rm -f turns.*
    for ((run = 0; run < runs; run++)); do
        for reasoner in $reasoners; do time_reasoner "$reasoner" "$1" expected "$limit" 1 >>"turns.$reasoner"; done
    done
    for reasoner in $reasoners; do
        { grep -v ^right "turns.$reasoner" || sort -k 2,2g "turns.$reasoner" | tail -n +$((runs / 2 + 1)); } >rows
        head -n 1 rows >"turns.$reasoner"
    done
}

# race FOLDER PATTERN: the reasoners take turns on each problem in the manifest whose id matches.
#
# Problems whose ids differ only in what $rung matches make a ladder, each harder than the last. A reasoner that
# runs out of time on one is spared the rest.
race() {
    local folder id task files expected reasoner ladder row current='' turned=''
    folder=$(realpath "$1")
    while IFS=$'\t' read -r id task files expected _; do
        [[ $id =~ $2 && $id =~ $ONLY ]] || continue
        ladder=$id
        [[ $rung && $id =~ $rung ]] && ladder=${id/"${BASH_REMATCH[0]}"/}
        for reasoner in $reasoners; do
            row=${kept[$id/$reasoner]:-}
            if [[ ! $row ]]; then
                row=$'skipped\t0\t0'
                if [[ ! ${fallen[$ladder/$reasoner]:-} ]]; then
                    set_up "$folder/${files%% *}" "$task" "$expected"
                    if [[ ${alternating:-} ]]; then
                        [[ $turned == "$id" ]] || take_turns "$task"
                        turned=$id row=$(<"turns.$reasoner")
                    else
                        row=$(time_reasoner "$reasoner" "$task" expected "$limit" "$runs")
                    fi
                    printf '%s\t%s\t%s\t%s\n' "$part" "$id" "$reasoner" "$row" >&2
                fi
                printf '%s\t%s\t%s\n' "$id" "$reasoner" "$row" >>"$table"
            fi
            [[ $row != timeout* ]] || fallen[$ladder/$reasoner]=1
        done
    done < <(tail -n +2 "$folder/manifest.tsv")
}

part_counting() {
    local sizes=(magnitude-{5,10,100,10000,1000000} disjoint-{4,10,30,100} quadrants-{3,30,3000} overlap-{3,10,30}
        parity-{6,20,1000} planted-{6,12,24,40} nested-{3,10,100} inverse-{3,30,3000}) problem
    rung=$(choose '' '-[0-9]+')
    method "$(choose 10 2)" "$(choose 5 3)" "Seed $SEED.${rung:+ $SPARED}"
    for problem in "${sizes[@]}"; do generate "${problem%-*}" "${problem#*-}"; done
    race problems .
}

part_frontier() {
    local family size
    rung='-.*'
    method 10 1 "Seed $SEED."
    for family in disjoint overlap planted; do
        for size in $(choose '2 3 5 10 20 30 40 60 80 100 150 200 300 400 600 800' '3 10 20 40 80 100 200 400'); do
            generate $family "$size"
        done
    done
    race problems .
}

part_individuals() { BUILD=$BUILD DLC=$DLC SEED=$SEED "$ROOT/tests/bench/individuals.sh" || exit; }

part_classify() {
    method "$(choose 60 10)" "$(choose 5 3)"
    race "$CORPUS/ontologies" .
    race "$CORPUS/dl98" ^tbox
}

part_modal() {
    rung=$(choose '' '-.*')
    method 2 1 "${rung:+$SPARED}"
    race "$CORPUS/dl98" '^(k|s4)_'
}

part_scale() {
    rung='-.*'
    method "$(choose 120 20)" 3 "Seed $SEED."
    generate tbox 30000 && generate tbox 300000 && generate abox 100000 && generate abox 1000000
    generate subclasses 10000 && generate subclasses 100000 && generate subroles 10000 && generate subroles 100000
    race problems "$(choose . '^tbox|^sub|-sat$')"
}

# The corpus's hierarchies of these two lack the obsolete class that each `alt_id` makes under Thing.
race_obo() {
    without_roots=1
    race "$CORPUS/published" "$1"
    without_roots=''
}

# ELK gets only what is in EL, or nearly so, and the other two get the rest.
part_specialists() {
    "$ROOT/tests/bench/peers/install.sh" "$PEERS"
    reasoners=$(among dlc elk)
    method "$(choose 300 90)" "$(choose 3 1)" "Seed $SEED. HermiT and rustdl get $(choose 120 15) s."
    generate snomed 35000 && generate galen 24000
    race problems .
    [[ $CORPUS ]] || return 0
    race_obo '^(go|chebi)-'
    reasoners=$(among dlc hermit rustdl) limit=$(choose 120 15)
    race "$CORPUS/ontologies" '^(galen|pizza|sio|wine)$'
    race "$CORPUS/hard" '^(cl-|om2|emmo).*class$'
}

# The types in the generated registry follow from the roles that each name stands in.
add_registry_types() {
    awk -F '[(: )]+' -v base="$(sed -n '1s/.*<\(.*\)>.*/\1/p' "problems/$1.ofn")" -v thing="${OWL}Thing" '
        $1 == "ClassAssertion" { type[$3] = base $2 }
        $2 == "advisor" && $1 ~ /Assertion/ { type[$4] = base "Teacher" }
        $2 == "teaches" && $1 ~ /Assertion/ { type[$3] = base "Teacher"; if (!($4 in type)) type[$4] = thing }
        $2 == "takes" && $1 ~ /Assertion/ { type[$4] = base "Course" }
        $2 ~ /memberOf|worksFor/ && $1 ~ /Assertion/ { type[$4] = base "Organisation" }
        END { for (name in type) print "type\t" base name "\t" type[name] }' "problems/$1.ofn" | LC_ALL=C sort >"problems/$1.tsv"
    printf '%s\trealization\t%s.ofn\t%s.tsv\n' "${1%-sat}-realized" "$1" "$1" >>problems/manifest.tsv
}

# This takes 10 GB.
part_largest() {
    "$ROOT/tests/bench/peers/install.sh" "$PEERS"
    reasoners=$(among dlc elk)
    method 240 1 "Seed $SEED."
    generate snomed 350000
    race problems ^snomed
    reasoners=$(among dlc)
    generate tbox 300000 && generate tbox 3000000 && generate abox 10000000
    add_registry_types abox-10000000-sat
    race problems '^tbox|-realized'
}

# shuffle FOLDER ID: adds copies of a problem with its axioms in other orders. dlc writes one on each line.
shuffle() {
    local id task files expected copy
    IFS=$'\t' read -r id task files expected _ < <(grep "^$2"$'\t' "$1/manifest.tsv")
    [[ $id =~ $ONLY ]] || return 0
    "$DLC" convert "$1/${files%% *}" -o whole.ofn 2>/dev/null
    cp -f "$1/$expected" "problems/$id.tsv"
    for copy in 1 2 3 4; do
        {
            grep -E '^(Prefix|Ontology)\(' whole.ofn
            grep -E '^ *[A-Za-z]+\(.*\)$' whole.ofn | grep -vE '^ *(Prefix|Ontology|Import)\(|Annotation' |
                awk -v seed="$SEED$copy" 'BEGIN { srand(seed) } { print rand() "\t" $0 }' | sort -n | cut -f 2-
            echo ')'
        } >"problems/$id@$copy.ofn"
        printf '%s\t%s\t%s\t%s\n' "$id@$copy" "$task" "$id@$copy.ofn" "$id.tsv" >>problems/manifest.tsv
    done
}

part_order() {
    local id
    reasoners=$(among dlc)
    method "$(choose 60 20)" "$(choose 3 1)" "Seed $SEED."
    mkdir problems && echo id >problems/manifest.tsv
    for id in family-roberts galen pizza wine; do shuffle "$CORPUS/ontologies" $id; done
    for id in cl-eye.class emmo.class; do shuffle "$CORPUS/hard" $id; done
    race problems .
}

part_jobs() {
    [[ " $reasoners " == *' dlc '* ]] || return 0
    local alternating=1
    reasoners='dlc1 dlc2'
    method "$(choose 120 30)" "$(choose 9 5)" 'Runs with one job and with two alternate.'
    generate tbox 30000 && generate tbox 300000 && generate snomed 35000 && generate galen 24000
    race problems .
    [[ $CORPUS ]] || return 0
    race_obo '^go-'
    race "$CORPUS/ontologies" '^(family-roberts|galen|pizza|sio|wine)$'
    race "$CORPUS/hard" '^(cl-|om2|emmo).*class$|^uobm'
}

for part; do
    if ! declare -F "part_$part" >/dev/null; then
        echo "There is no part '$part'. The parts are: counting frontier individuals classify modal scale specialists order jobs largest." >&2
        exit 2
    elif [[ $part =~ classify|modal|order && ! -d $CORPUS ]]; then
        echo "Leaving out '$part', which needs CORPUS=folder." >&2
        continue
    fi
    rm -rf "$RESULTS/work"
    mkdir -p "$RESULTS/work" && cd "$RESULTS/work" || exit
    rung='' without_roots='' reasoners=$(among dlc baseline konclude fact)
    start=$SECONDS
    "part_$part"
    echo "$part took $((SECONDS - start)) s." >&2
    [[ ! $BASELINE || ! -s $RESULTS/$part.tsv ]] || awk -v part=baseline -f "$ROOT/tests/bench/tables.awk" "$RESULTS/$part.tsv" >&2
    cd "$ROOT" || exit
done
rm -rf "$RESULTS/work"
BUILD=$BUILD DLC=$DLC tests/bench/report.sh
! grep -sE $'\tdlc[12]?\twrong' "$RESULTS"/*.tsv

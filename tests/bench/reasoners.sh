# shellcheck shell=bash
# How each reasoner is run and understood. Everything happens in the current folder, where `prepare` leaves
# problem.ofn for dlc and Konclude, and problem.lisp for FaCT++. Translating is not timed.
#
# For a reasoner R, `R_command TASK` sets the array `command`, and `R_answer TASK` turns the files `out` and
# `err` into `consistent`, `inconsistent`, or the lines of `dlc classify --format tsv`.
OWL='http://www.w3.org/2002/07/owl#'
command=()

# prepare FILE
prepare() {
    rm -f problem.*
    if [[ $1 == *.ofn ]]; then ln -s "$1" problem.ofn; else "$DLC" convert "$1" -o problem.ofn; fi
}

# Reads lines `same A B...` and `below A B`, in which any member may stand for its group of equivalent classes.
canonical_hierarchy() {
    LC_ALL=C awk -F '\t' -v thing="${OWL}Thing" -v nothing="${OWL}Nothing" '
        function leader(class) { return class in leaders ? leaders[class] : class }
        $1 == "below" { below[++count] = $2; above[count] = $3 }
        $1 == "same" {
            best = $2
            for (i = 2; i <= NF; i++)
                if ($i == thing || $i == nothing || (best != thing && best != nothing && $i < best)) best = $i
            for (i = 2; i <= NF; i++)
                if ($i != best) { leaders[$i] = best; print "equiv\t" best "\t" $i }
        }
        END {
            for (i = 1; i <= count; i++)
                if (leader(below[i]) != nothing) print "sub\t" leader(below[i]) "\t" leader(above[i])
        }' | LC_ALL=C sort -u
}

dlc_command() {
    case $1 in
    consistency) command=("$DLC" consistent problem.ofn) ;;
    classification) command=("$DLC" classify problem.ofn --format tsv) ;;
    realization) command=("$DLC" realize problem.ofn --format tsv) ;;
    esac
}

dlc_answer() {
    if [[ $1 == consistency ]]; then head -n 1 out; else cat out; fi
}

baseline_command() { DLC=$BASELINE dlc_command "$1"; }
baseline_answer() { dlc_answer "$1"; }
dlc1_command() { dlc_command "$1" && command+=(--jobs 1); }
dlc2_command() { dlc_command "$1" && command+=(--jobs 2); }
dlc1_answer() { dlc_answer "$1"; }
dlc2_answer() { dlc_answer "$1"; }

# Konclude stalls without `-w 2`.
konclude_command() {
    rm -f hierarchy.owx
    command=(Konclude "$1" -w 2 -i problem.ofn)
    [[ $1 == consistency ]] || command+=(-o hierarchy.owx)
}

# It calls a file that it could not read consistent, so that verdict counts only without errors. A hierarchy
# speaks for itself, and it also reports each declared annotation property as an error.
konclude_answer() {
    if [[ $1 == consistency ]]; then
        ! grep -q '{error}' out && sed -n "s/.*' is \([a-z]*consistent\).*/\1/p" out
        return
    fi
    awk -F '"' '
        /<SubClassOf>/ { line = "below" }
        /<EquivalentClasses>/ { line = "same" }
        /<Class IRI=/ { gsub(/&amp;/, "\\&", $2); line = line "\t" $2 }
        /<\/(SubClassOf|EquivalentClasses)>/ { print line }
        /<\/Declaration>/ { line = "" }' hierarchy.owx | canonical_hierarchy
}

# Fails if FaCT++'s syntax cannot say the problem.
fact_command() {
    [[ -e problem.conf ]] || "$BUILD/tests/to_lisp" problem.ofn >problem.lisp 2>err || return
    rm -f Taxonomy.log
    printf '[Tuning]\n[Query]\nTBox = problem.lisp\n' >problem.conf
    [[ $1 == classification ]] || echo 'Target = *TOP*' >>problem.conf
    command=(FaCT++ problem.conf)
}

# A line of Taxonomy.log is `("A"="B") {2: "P" "Q"} {children}`. Individuals are in it too.
fact_answer() {
    if grep -q 'KB is inconsistent' out err; then
        echo inconsistent
    elif [[ $1 == consistency ]]; then
        grep -q 'is satisfiable' out err && echo consistent
    else
        awk -v owl="$OWL" '
            BEGIN { iri["TOP"] = owl "Thing"; iri["BOTTOM"] = owl "Nothing" }
            NR == FNR { if ($1 == ";") iri[$2] = $3; next }
            /^\(?"[A-Z]/ {
                split($0, parts, "{")
                group = class = ""
                for (i = split(parts[1], names, "\""); i > 0; i--)
                    if (names[i] in iri) group = group "\t" (class = iri[names[i]])
                if (class == "") next
                for (i in names) if (names[i] ~ /^I/) member[names[i]] = class
                print "same" group
                for (i = split(parts[2], names, "\"") - 1; i > 1; i -= 2) { below[++count] = class; above[count] = names[i] }
            }
            END {
                for (i = 1; i <= count; i++)
                    print "below\t" below[i] "\t" (above[i] in iri ? iri[above[i]] : member[above[i]])
            }' problem.lisp Taxonomy.log | canonical_hierarchy
    fi
}

# These three only classify, and peers/install.sh has put them in $PEERS.
owlapi_command() {
    [[ -e $PEERS/$1/Classify.class ]] && command=(java -Xmx8g -cp "$PEERS/$1:$PEERS/$1/lib/*" Classify "$2" problem.ofn)
}
elk_command() { owlapi_command elk org.semanticweb.elk.owlapi.ElkReasonerFactory; }
hermit_command() { owlapi_command hermit org.semanticweb.HermiT.ReasonerFactory; }
rustdl_command() {
    [[ -d $PEERS/rustdl ]] &&
        command=(env "PYTHONPATH=$PEERS/rustdl" python3 "$ROOT/tests/bench/peers/classify_rustdl.py" problem.ofn)
}
elk_answer() { canonical_hierarchy <out; }
hermit_answer() { canonical_hierarchy <out; }
rustdl_answer() { canonical_hierarchy <out; }

# With $without_roots, the classes directly under Thing are left out of a hierarchy.
comparable() { if [[ ${without_roots:-} ]]; then grep -v "^sub.*${OWL}Thing\$"; else cat; fi; }

# judge REASONER TASK EXPECTED EXIT: prints right, wrong, timeout or error. EXPECTED is a file.
judge() {
    if (($4 == 124)); then
        echo timeout
    elif (($4 != 0)) || ! "$1_answer" "$2" >answer 2>/dev/null || [[ ! -s answer ]]; then
        echo error
    elif comparable <answer | cmp -s - "$3"; then
        echo right
    else
        echo wrong
    fi
}

# time_reasoner REASONER TASK EXPECTED SECONDS RUNS: prints the outcome, the median seconds, the peak KB,
# and for a JVM the seconds of that median run without its start-up, loading and writing.
# Every run is judged. Runs are repeated until there are RUNS of them, or they have taken RUNS seconds.
time_reasoner() {
    local outcome=right code seconds kilobytes run start=$SECONDS
    : >runs
    for ((run = 0; run < $5 && SECONDS - start <= $5; run++)); do
        "$1_command" "$2" || { printf 'absent\t0\t0\n' && return; }
        read -r code seconds kilobytes < <("$BUILD/tests/measure" "$4" out "${command[@]}" 2>err </dev/null)
        echo "$seconds $kilobytes $(sed -n 's/^reasoning //p' err)" >>runs
        outcome=$(judge "$1" "$2" "$3" "$code")
        [[ $outcome == right ]] || break
    done
    sort -n runs | awk -v outcome="$outcome" '
        { seconds[NR] = $1; reasoning[NR] = $3; if ($2 > peak) peak = $2 }
        END {
            middle = int((NR + 1) / 2)
            print outcome "\t" (seconds[middle] + seconds[int(NR / 2) + 1]) / 2 "\t" peak "\t" reasoning[middle]
        }'
}

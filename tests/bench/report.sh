#!/bin/bash
# Prints the tables for the results in $BUILD/bench, and draws performance.svg there. With PUBLISH=1, the plot
# also goes to docs/, and each table between the lines <!-- PART --> and <!-- end --> of docs/performance.md.
set -u
cd "$(dirname "$0")/../.." || exit
RESULTS=${BUILD:-build}/bench DLC=${DLC:-${BUILD:-build}/dlc} PAGE=docs/performance.md
# shellcheck source=tests/bench/page.sh
. tests/bench/page.sh

version() { dpkg-query -W -f '${Version}' "$1" 2>/dev/null | sed 's/[-+~].*//'; }

machine() {
    hardware
    echo "$("$DLC" --version | paste -sd ';' | sed 's/;/; /g'); Konclude $(version konclude); FaCT++ $(version fact++)."
    echo "Command: \`make bench${QUICK:+ QUICK=1}${CORPUS:+ CORPUS=folder}${LARGEST:+ LARGEST=1}\`."
    printf '\n![The time of dlc against that of Konclude, for each problem](performance.svg)\n'
}

table() {
    paste -sd ' ' "$RESULTS/$1.method"
    echo
    awk -v part="$1" -f tests/bench/tables.awk "$RESULTS/$1.tsv"
}

# A line for each problem: Konclude's seconds and dlc's. A miss lies on the edge.
points() {
    awk -F '\t' -v edge=200 '
        $3 != "skipped" { tried[$1]; seconds[$1, $2] = $3 == "right" ? $4 : edge }
        END {
            for (id in tried)
                if ((id, "dlc") in seconds && (id, "konclude") in seconds) print seconds[id, "konclude"], seconds[id, "dlc"]
        }' "$RESULTS/$1.tsv" | sort -g
}

plot() {
    local series='' part name colour shape
    while read -r part colour shape name; do
        [[ -s $RESULTS/$part.tsv ]] && points "$part" >"$RESULTS/$part.points" &&
            series+=", '$RESULTS/$part.points' title '$name' pt $shape ps 0.6 lc rgb '$colour'"
    done <<-'END'
		modal #999999 1 modal formulas
		counting #d55e00 7 counting
		classify #0072b2 5 classification
		scale #009e73 9 scale
	END
    gnuplot <<-END
		set terminal svg size 640,600 font 'sans-serif,13' background 'white'
		set output '$RESULTS/performance.svg'
		set title 'Whole-process time: dlc is faster below the diagonal'
		set logscale xy; set size square; set grid lc rgb '#dddddd'; set key at graph 0.02, 0.92 top left reverse Left
		set xrange [0.001:300]; set yrange [0.001:300]; set xlabel 'Konclude'; set ylabel 'dlc'
		set xtics ('1 ms' 0.001, '10 ms' 0.01, '0.1 s' 0.1, '1 s' 1, '10 s' 10, 'unsolved' 200)
		set ytics ('1 ms' 0.001, '10 ms' 0.01, '0.1 s' 0.1, '1 s' 1, '10 s' 10, 'unsolved' 200)
		plot x notitle lc rgb 'black' $series
	END
}

section $PAGE machine "$(machine)"
for part in counting frontier classify modal scale specialists order jobs largest; do
    [[ ! -s $RESULTS/$part.tsv ]] || section $PAGE $part "$(table $part)"
done
plot
[[ ! ${PUBLISH:-} ]] || cp "$RESULTS/performance.svg" docs/

#!/bin/bash
# The stated limits of the language. Below them, long and deep input is answered on a small stack. Past one, the
# error comes before a cap on time or memory would.
# shellcheck source=tests/lib.sh
. "$(dirname "$0")/../lib.sh"
cd "$TMP" || exit
[[ $SANITIZED ]] || ulimit -s 2048
long=100000

# repeat COUNT FORMAT: prints the format for each i from 0, with i and i + 1 as its arguments.
repeat() { awk -v count="$1" -v format="$2" 'BEGIN { for (i = 0; i < count; i++) printf format, i, i + 1 }'; }

# answers FILE AXIOM VERDICT
answers() {
    run "$DLC" entails "$1" "$2"
    expect_status 0
    expect_first_line "$3"
}

# is_past_limit FILE PLACE MESSAGE
is_past_limit() {
    run "$DLC" consistent --timeout 60 --memory 512 "$1"
    expect_status 2
    expect_err_has "$1$2"
    expect_err_has "$3"
}

{ echo tbox: && repeat $long '  - A%d EquivalentTo A%d and B\n'; } >definitions.yaml
answers definitions.yaml "A0 SubClassOf A$long" entailed
{ echo tbox: && repeat $long '  - A%d EquivalentTo r some A%d\n'; } >fillers.yaml
answers fillers.yaml "A0 SubClassOf A1" 'not entailed'
{ printf 'tbox:\n  - All EquivalentTo ' && repeat $long 'A%d and ' && echo B; } >conjunction.yaml
answers conjunction.yaml 'All SubClassOf A777 and B' entailed
check "$DLC" convert conjunction.yaml -o conjunction.ofn

nested() { printf 'tbox:\n  - A SubClassOf ' && repeat "$1" 'r some (' && printf B && repeat "$1" ')' && echo; }
nested 1000 >deep.yaml
answers deep.yaml 'A SubClassOf r some (r some Thing)' entailed
check "$DLC" convert deep.yaml -o again.yaml
nested $long >deeper.yaml
is_past_limit deeper.yaml :2:8025: 'nested deeper than the limit of 1000'

nines=$(repeat 10000 9)
echo "tbox: [A SubClassOf r min $nines]" >digits.yaml
answers digits.yaml "A SubClassOf count(r) > $nines - 1" entailed
echo "tbox: [A SubClassOf r min 9$nines]" >more-digits.yaml
is_past_limit more-digits.yaml :1:27: 'more digits than the limit of 10000'

{ printf 'tbox: [A SubClassOf m0(B)]\nmacros:\n' && repeat 60 '  m%d(X): m%d(X and X)\n' && echo '  m60(X): X'; } >macros.yaml
is_past_limit macros.yaml :1:21: 'macros expand to more than the limit'
{ printf 'tbox:\n  - &axiom A SubClassOf ' && repeat 10000 'B%d and ' && echo C && repeat 1000 '  - *axiom\n'; } >aliases.yaml
is_past_limit aliases.yaml : 'aliases expand to more than the limit'
truncate -s 1025M huge.yaml
is_past_limit huge.yaml '' 'larger than the limit of 1024 MiB'

#!/bin/bash
# The language through the program: errors with their caret, warnings, files as they are saved, and conversion.
# shellcheck source=tests/lib.sh
. "$(dirname "$0")/../lib.sh"
cd "$TMP" || exit

printf 'tbox:\n  - "Gr\\u00F6ße SubClassOf B or\n    r Some C"\n' >slip.yaml
run "$DLC" check slip.yaml
expect_status 2
expect_err_has "slip.yaml:3:7: keywords are case-sensitive: write \`some\`, not \`Some\`
      r Some C\"
        ^"

run "$DLC" sat 'count(r) * count(s) > 1'
expect_status 4
expect_err_has 'not linear: a product of two terms'

# A warning goes to standard error, and the answer stands.
run "$DLC" sat "$ROOT/specs/voting.yaml" 'Carried and not Qourate'
expect_status 0
expect_first_line satisfiable
expect_err_has "never mentions the class \`Qourate\`; did you mean \`Quorate\`?"

printf 'tbox:\n  - Café SubClassOf sert min 2 Thé\nqueries:\n  - entails: Café SubClassOf sert some Thé\n    expect: true\n' >clean.yaml
{ printf '\xEF\xBB\xBF' && sed 's/$/\r/' clean.yaml; } >windows.yaml
iconv -f UTF-8 -t UTF-16 windows.yaml >wide.yaml
tr '\n' '\r' <clean.yaml >mac.yaml
sed 's/ SubClassOf /\xC2\xA0SubClassOf\t/' clean.yaml >pasted.yaml
run "$DLC" check clean.yaml windows.yaml wide.yaml mac.yaml pasted.yaml
expect_out_has '5 passed, 0 failed'
expect_err ''
iconv -f UTF-8 -t ISO-8859-1 clean.yaml >legacy.yaml
run "$DLC" check legacy.yaml
expect_status 2
expect_err_has 'legacy.yaml:2:8: the byte 0xE9 is not UTF-8'

# A converted file answers as its source does, and converts to itself.
check "$DLC" convert "$ROOT/specs/committees.yaml" -o merged.yaml
run "$DLC" entails merged.yaml "Lawful SubClassOf 'has member' min 3"
expect_out entailed
run "$DLC" convert merged.yaml --format yaml
expect_out "$(<merged.yaml)"

# An import brings macros and features, but no queries.
printf 'features: {age: integer}\nmacros: {adult: age >= 18}\nqueries: [{consistent: , expect: false}]\n' >terms.yaml
printf 'imports: terms.yaml\nabox: [a age 30]\nqueries: [{instances: adult, expect: [a]}]\n' >people.yaml
run "$DLC" check people.yaml
expect_out_has '1 passed, 0 failed'

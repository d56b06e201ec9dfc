#!/bin/bash
# The examples in the README and docs/. In a `console` block, each `$ command` prints exactly the lines below
# it, on standard output and standard error together. A `yaml` block passes `dlc check`; if its first line is
# `# NAME.yaml`, the commands find it under that name.
# shellcheck source=tests/lib.sh
. "$(dirname "$0")/../lib.sh"
PATH=$(dirname "$DLC"):$PATH

# The examples run in a copy of the repository's root, so the files that they write do not stay.
mkdir "$TMP/root" "$TMP/examples"
cp -r specs docs tests frontends "$TMP/root"
ln -s "$BUILD" "$TMP/root/build"

# Writes PAGE-LINE.yaml, or PAGE-LINE.command and PAGE-LINE.output. A command goes on after a backslash.
split_examples() {
    awk -v stem="$TMP/examples/$(basename "$1")-" '
        function begin(ending) { close(file); name = stem sprintf("%04d", NR); file = name ending }
        /^```/ { kind = inside ? "" : substr($0, 4); inside = !inside; if (kind == "yaml") begin(".yaml"); next }
        kind == "console" && /^\$ / { begin(".command"); $0 = substr($0, 3); in_command = 1 }
        kind == "console" || kind == "yaml" { print >file }
        in_command && !/\\$/ { close(file); file = name ".output"; printf "" >file; in_command = 0 }' "$1"
}

for page in README.md docs/*.md; do
    [[ ! -f $page ]] || split_examples "$page"
done

cd "$TMP/root" || exit
shopt -s nullglob
for example in "$TMP"/examples/*.yaml; do
    name=$(sed -n '1s/^# \([a-z-]*\.yaml\)$/\1/p' "$example")
    [[ ! $name ]] || cp "$example" "$name"
done
for example in "$TMP"/examples/*.command; do
    expect_equal "$(bash "$example" 2>&1)" "$(<"${example%.command}.output")" "${example##*/}: $(<"$example")"
done
for example in "$TMP"/examples/*.yaml; do
    cp "$example" .
    run "$DLC" check "${example##*/}"
    expect_status 0
done

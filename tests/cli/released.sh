#!/bin/bash
# What each release in tests/released/ offered still works: its knowledge bases, the models that it wrote, its
# JSON replies and exit codes, and a program that was compiled against its header.
# shellcheck source=tests/lib.sh
. "$(dirname "$0")/../lib.sh"

# layout FOLDER: the sizes of the structs that callers allocate, by the dlc.h in that folder.
layout() {
    cc -I"$1" -x c -o "$TMP/layout" - <<'END' && "$TMP/layout"
#include <dlc.h>
#include <stdio.h>
int main(void) {
    printf("%zu %zu %zu %zu %zu %zu\n", sizeof(dlc_options), sizeof(dlc_query), sizeof(dlc_outcome),
           sizeof(dlc_counter), sizeof(dlc_document), sizeof(dlc_message));
}
END
}

expect_kept() {
    run jq -n --slurpfile old "$1" --slurpfile new "$2" -f "$ROOT/tests/released/kept.jq"
    expect_status 0
}

# The comparison itself notices a key that is lost and a value that has changed.
echo '{"a": [1], "message": "x"} {"a": 1} {"a": [1]}' >"$TMP/old"
echo '{"a": [1], "message": "y", "b": 2} {"b": 1} {"a": [2]}' >"$TMP/new"
expect_kept "$TMP/old" "$TMP/new"
expect_equal "$(jq -c .now <<<"$out")" $'{"b":1}\n{"a":[2]}'

# A sanitized library cannot be loaded by a plain program, so that build has the client linked in.
client=$BUILD/tests/released_client
if [[ ! $SANITIZED ]]; then
    client=$TMP/client
    check cc tests/released/0.1.0/released_client.c "$BUILD/libdlc.so.0" -Wl,-rpath,"$BUILD" -o "$client"
fi

cd tests/released/0.1.0 || exit
run "$client"
expect_status 0
expect_out "$(<released_client.txt)"
expect_equal "$(layout "$ROOT/frontends")" "$(layout .)" 'the sizes of the structs'

run "$DLC" check --timeout 120 specs/*.yaml specs/*.ttl specs/cases/*.yaml
expect_status 0
for model in models/*.json; do
    name=$(basename "$model" .json).yaml
    run "$DLC" verify "$(find specs models -maxdepth 1 -name "$name")" "$model"
    expect_first_line valid
done

../replay.sh "$DLC" >"$TMP/replies.jsonl"
expect_kept replies.jsonl "$TMP/replies.jsonl"
expect_out ''

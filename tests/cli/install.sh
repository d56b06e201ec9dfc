#!/bin/bash
# `make install`, `make uninstall` and `make deb`, and what they install, used from outside the checkout.
# shellcheck source=tests/lib.sh
. "$(dirname "$0")/../lib.sh"
if [[ $SANITIZED ]]; then
    skip 'a sanitized build is not installed'
    exit 0
fi
unset MAKEFLAGS
make_here() { run make -s -C "$ROOT" BUILD="$(realpath --relative-to "$ROOT" "$BUILD")" "$@"; }

cp tests/bench/council.yaml "$TMP"
cd "$TMP" || exit
echo '<Ontology xmlns="http://www.w3.org/2002/07/owl#"/>' >empty.owx
cat >client.c <<'END'
#include <dlc.h>
#include <stdio.h>

/* These names are also used inside the library. */
int fail, arena_new;

int main(void) {
    dlc_session *session = dlc_new(NULL);
    dlc_load_file(session, "council.yaml");
    dlc_ask(session, &(dlc_query){.task = DLC_ENTAILS, .subject = "m1 Type Passed"});
    fputs(dlc_reply(session, "text"), stdout);
    dlc_free(session);
}
END

# try_installation PREFIX LIBDIR
try_installation() {
    local flags
    run "$1/bin/dlc" entails council.yaml 'm1 Type Passed'
    expect_first_line entailed
    run "$1/bin/dlc" consistent empty.owx
    expect_first_line consistent
    run "$1/bin/dlc" serve --stdio <<<'{"kb": "abox: [a Type A]", "query": {"entails": "a Type A"}}'
    expect_out_has '"answer":true'
    read -ra flags < <(PKG_CONFIG_PATH=$2/pkgconfig pkg-config --define-variable=prefix="$1" \
        --define-variable=libdir="$2" --cflags --libs dlc)
    check cc -std=c99 -Wall -Wextra -pedantic -Werror client.c "${flags[@]}" -o shared
    run env LD_LIBRARY_PATH="$2" ./shared
    expect_first_line entailed
}

prefix=$TMP/prefix
make_here install PREFIX="$prefix"
expect_status 0
try_installation "$prefix" "$prefix/lib"
check test -f "$prefix/share/man/man1/dlc.1" -a -f "$prefix/share/bash-completion/completions/dlc"

read -ra flags < <(PKG_CONFIG_PATH=$prefix/lib/pkgconfig pkg-config --static --cflags --libs dlc)
check cc client.c "${flags[@]/#-ldlc/-l:libdlc.a}" -o static
run ./static
expect_first_line entailed

declared=$(cc -E -P "$prefix/include/dlc.h" | grep -oE '\bdlc_\w+\(' | tr -d '(' | sort -u)
expect_equal "$(nm -Dj --defined-only "$prefix/lib/libdlc.so" | sort)" "$declared" 'the shared symbols'
expect_equal "$(nm -gj --defined-only "$prefix/lib/libdlc.a" | grep -v '^$\|:$' | sort)" "$declared" 'the static symbols'

# What is slow to load is opened on demand.
expect_equal "$(objdump -p "$prefix/bin/dlc" | grep -E 'NEEDED.*(microhttpd|xml2|z3)')" ''

make_here uninstall PREFIX="$prefix"
expect_equal "$(find "$prefix" -not -type d)" '' 'what uninstalling leaves'

make_here install DESTDIR="$TMP/staged here" PREFIX=/opt/dlc
check grep -qx prefix=/opt/dlc "$TMP/staged here/opt/dlc/lib/pkgconfig/dlc.pc"
make_here uninstall DESTDIR="$TMP/staged here" PREFIX=/opt/dlc
expect_equal "$(find "$TMP/staged here" -not -type d)" '' 'what uninstalling leaves'

if ! command -v dpkg >/dev/null; then
    skip 'the Debian package needs dpkg'
    exit 0
fi
make_here deb
expect_status 0
package=$BUILD/dlc_$(sed -n 's/^#define DLC_VERSION "\(.*\)"/\1/p' "$ROOT/frontends/dlc.h")_$(dpkg --print-architecture).deb
run dpkg-deb --field "$package" Depends
for library in libz3 libxml2 libmicrohttpd; do expect_out_has $library; done
dpkg-deb --extract "$package" unpacked
try_installation "$TMP/unpacked/usr" "$(echo "$TMP"/unpacked/usr/lib/*)"

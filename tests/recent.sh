#!/bin/bash
# Runs tests with a recent Z3 and a recent libxml2 in place of the system's. `make test-recent` calls this.
# usage: tests/recent.sh TEST...
#
# Both come from PyPI, into $BUILD/recent: Z3 is the package z3-solver, and libxml2 is inside the package lxml.
# $RECENT may pin them, as in RECENT='z3-solver==4.15.4.0 lxml'. The programs are the usual ones: the loader
# finds the new libraries under the old names.
set -eu
cd "$(dirname "$0")/.."
export BUILD=${BUILD:-build}
folder=$(realpath -m "$BUILD/recent")
read -ra packages <<<"${RECENT:-z3-solver lxml}"

soname() { objdump -p "$(pkg-config --variable=libdir "$1")/lib$2.so" | sed -n 's/ *SONAME *//p'; }

if [[ $(cat "$folder/packages" 2>/dev/null) != "${packages[*]}" ]]; then
    rm -rf "$folder"
    python3 -m pip install --quiet --no-deps --no-compile --only-binary :all: --target "$folder" "${packages[@]}"
    mkdir "$folder/lib"
    ln -s ../z3/lib/libz3.so "$folder/lib/$(soname z3 z3)"
    # An empty library that needs lxml's, and Python's for the symbols that lxml leaves open.
    read -ra python < <(pkg-config --libs python3-embed)
    cc -shared -x c /dev/null -x none -Wl,--no-as-needed "$folder"/lxml/etree.*.so "${python[@]}" \
        -o "$folder/lib/$(soname libxml-2.0 xml2)"
    for tool in xmllint Konclude dot; do # these keep the libxml2 that they were built for
        printf '#!/bin/sh\nexec env -u LD_LIBRARY_PATH %s "$@"\n' "$(command -v $tool)" >"$folder/bin/$tool"
        chmod +x "$folder/bin/$tool"
    done
    echo "${packages[*]}" >"$folder/packages"
fi

grep -l '<z3.h>' backends/*.c | xargs cc -fsyntax-only -std=gnu11 -D_GNU_SOURCE -DZ3_SONAME='""' -Wall -Werror -I. -isystem "$folder/z3/include"
export LD_LIBRARY_PATH=$folder/lib PATH=$folder/bin:$PATH
"$BUILD/dlc" --version
sed -n 's/^#define LIBXML_DOTTED_VERSION "\(.*\)"/libxml2 \1/p' "$folder/lxml/includes/libxml/xmlversion.h"
exec tests/run.sh "$@"

#!/bin/bash
# The Python package installs from the wheel, from the checkout and from a git URL. The wheel then gets all the tests.
# `make test-python` runs this, and needs PyPI.
# shellcheck source=tests/lib.sh
. "$(dirname "$0")/../lib.sh"
export PIP_DISABLE_PIP_VERSION_CHECK=1 PYTHONDONTWRITEBYTECODE=1 DLC_BUILD=$BUILD
unset DLC_LIBRARY PYTHONPATH
tools=$BUILD/python/tools/bin
cd "$TMP" || exit

# installs NAME PIP_ARGUMENT...: into an environment of its own, which then answers without any program on the path.
installs() {
    python3 -m venv --without-pip "$1"
    run "$tools/pip" --python "$1/bin/python" install --quiet "${@:2}"
    expect_status 0
    run env PATH= "$TMP/$1/bin/python" -c \
        "import dlc; print(dlc.load('$ROOT/specs/voting.yaml').entails('charter Type Entrenched'))"
    expect_out True
}

installs wheel --no-index "$BUILD"/dlc-*.whl
installs checkout "$ROOT/frontends/python"
if [[ ${CI:-} ]]; then
    DLC_BUILD=build installs git "git+file://$ROOT#subdirectory=frontends/python"
else
    skip 'installing from git builds everything again; CI=true asks for that'
fi

# Beyond the C and C++ runtimes and zlib, which every manylinux system has, the wheel uses only its own libraries.
cat >libraries.py <<END
import dlc
before = set(open("/proc/self/maps").read().split())
dlc.load("$ROOT/tests/owl/samples/orchard.rdf").consistent()
print(*(word for word in set(open("/proc/self/maps").read().split()) - before if ".so" in word), sep="\n")
END
run wheel/bin/python -W ignore libraries.py
expect_out_has libxml2
expect_equal "$(grep -v -e "^$TMP/wheel/" -e '/lib\(stdc++\|gcc_s\|z\|m\)\.so' <<<"$out")" ''

PYTHONPATH=$(echo "$TMP"/wheel/lib/python*/site-packages) \
    check "$tools/pytest" --quiet -p no:cacheprovider "$ROOT/tests/python"

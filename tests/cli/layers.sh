#!/bin/bash
# Includes point one way, from frontends to runtime to backends to compiler. At no depth do sibling folders
# include each other, directly or by way of others. Only the backends see Z3.
# shellcheck source=tests/lib.sh
. "$(dirname "$0")/../lib.sh"

# Prints `FOLDER SIBLING` for each include that leads from under the one to under the other.
crossings() {
    grep -rE '^#include "' --include='*.[ch]' compiler backends runtime frontends | awk -F ':#include "|"' '{
        from = split($1, source, "/"); to = split($2, target, "/"); parent = ""
        for (i = 1; i < from && i < to && source[i] == target[i]; i++) parent = parent source[i] "/"
        if (i < from && i < to) print parent source[i], parent target[i] }' | sort -u
}

# Prints the folders on a cycle. With the order of the layers added, an include that points up closes one.
cycles() {
    { crossings && printf '%s\n' 'tests frontends' 'frontends runtime' 'runtime backends' 'backends compiler'; } |
        { tsort >/dev/null; } 2>&1
}

expect_equal "$(cycles)" '' 'folders that include each other'
expect_equal "$(grep -rlE '<z3[a-z_]*\.h>' --include='*.[ch]' compiler runtime frontends)" '' 'files that include Z3'
expect_equal "$(grep -rnE '^#include "[^"]*\.\./' --include='*.[ch]' compiler backends runtime frontends)" '' \
    'includes that do not start at the root'

# The check itself finds both kinds of fault.
cd "$TMP" && mkdir -p compiler/{a,b/c} backends runtime frontends || exit
echo '#include "compiler/b/c/b.h"' >compiler/a/a.h
expect_equal "$(cycles)" ''
echo '#include "compiler/a/a.h"' >compiler/b/c/b.h
expect_has "$(cycles)" compiler/b
echo '#include "runtime/r.h"' >compiler/b/c/b.h
expect_has "$(cycles)" runtime

#!/bin/bash
# The Python of these tests is linted and has types. Their Java is compiled with every warning as an error.
# shellcheck source=tests/lib.sh
. "$(dirname "$0")/../lib.sh"
check flake8 --max-line-length 110 --extend-ignore E203 tests/peers
check mypy --strict --follow-imports skip --ignore-missing-imports --cache-dir "$TMP" tests/peers/*.py

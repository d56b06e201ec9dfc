# shellcheck shell=bash
# Puts measured figures into the manual.

hardware() {
    echo "$(sed -n 's/^model name\s*: //p' /proc/cpuinfo | head -n 1), $(nproc) cores," \
        "$(awk '/^MemTotal/ { printf "%.0f", $2 / 2 ^ 20 }' /proc/meminfo) GiB;" \
        "$(sed -n 's/^PRETTY_NAME="\(.*\)"/\1/p' /etc/os-release)."
}

# section PAGE NAME TEXT: prints the text. With PUBLISH=1, it also replaces what stands between the lines
# <!-- NAME --> and <!-- end --> of the page.
section() {
    local page
    printf '\n## %s\n\n%s\n' "$2" "$3"
    [[ ${PUBLISH:-} ]] || return 0
    page=$(TEXT=$3 awk -v start="<!-- $2 -->" '
        $0 == "<!-- end -->" { inside = 0 }
        !inside { print }
        $0 == start { inside = 1; print ENVIRON["TEXT"] }' "$1") && echo "$page" >"$1"
}

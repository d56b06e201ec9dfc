# shellcheck shell=bash
# Completion for dlc, in bash. It reads the commands and their flags from --help.
_dlc() {
    local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} program=$1 words=
    if [[ $current == -* ]]; then
        local command=()
        ((COMP_CWORD == 1)) || command=("${COMP_WORDS[1]}")
        words=$("$program" "${command[@]}" --help 2>/dev/null | sed -nE 's/^  (-., )?(--[a-z-]+).*/\2/p')
        ((COMP_CWORD > 1)) || words+=' --version'
    elif ((COMP_CWORD == 1)) || [[ $previous == help ]]; then
        words=$("$program" --help | sed -nE '/^Commands:/,/^$/s/^  ([a-z]+) .*/\1/p')
    elif [[ $previous == --format ]]; then
        local axioms='yaml functional turtle ntriples rdfxml owlxml'
        case ${COMP_WORDS[1]} in
        convert) words=$axioms ;;
        infer) words="$axioms text markdown json" ;;
        sparql) words='text markdown xml json csv tsv turtle ntriples rdfxml' ;;
        classify | realize) words="text markdown json tsv dot $axioms" ;;
        *) words='text markdown json' ;;
        esac
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}
complete -o default -F _dlc dlc

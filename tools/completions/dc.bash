# shellcheck shell=bash
_dc() {
    local word=$2 option=$3
    # Bash makes a word of the = in --option=value.
    [[ $option == = ]] && option=${COMP_WORDS[COMP_CWORD - 2]}
    [[ $word == = ]] && word=
    COMPREPLY=()
    case $option in
    -e | --expression | --max-digits | --max-recursion) return ;;
    esac
    if [[ $word == -* ]]; then
        mapfile -t COMPREPLY < <(compgen -W '--expression --file --help --interactive --max-digits
            --max-recursion --sandbox --strict --trace --traditional --version' -- "$word")
    else
        mapfile -t COMPREPLY < <(compgen -f -- "$word")
    fi
}
complete -o filenames -F _dc dc

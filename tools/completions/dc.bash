# shellcheck shell=bash
_dc() {
    local word=$2 option=$3
    # Bash makes a word of the = in --option=value.
    [[ $option == = ]] && option=${COMP_WORDS[COMP_CWORD - 2]}
    [[ $word == = ]] && word=
    COMPREPLY=()
    case $option in
    -[eEIOS] | --expression | --max-* | --scale | --[io]base | --seed) return ;;
    --dialect)
        # A folder of the same name must not earn a dialect a slash.
        compopt +o filenames 2>/dev/null
        mapfile -t COMPREPLY < <(compgen -W 'gnu gnu-1.4 gnu-1.5 unix bsd busybox' -- "$word")
        return
        ;;
    esac
    if [[ $word == -* ]]; then
        mapfile -t COMPREPLY < <(compgen -W '--expression --file --column --help --interactive --max-digits
            --max-recursion --sandbox --strict --trace --traditional --version --dialect --scale
            --ibase --obase --leading-zeroes --no-line-length --extended-register --digit-clamp
            --no-digit-clamp --seed --no-prompt --no-read-prompt --ordinary-numbers --no-edit' -- "$word")
    else
        mapfile -t COMPREPLY < <(compgen -f -- "$word")
    fi
}
complete -o filenames -F _dc dc

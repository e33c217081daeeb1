# Completion for bash. Commands, options and codes come from the program's own help.

_softcheck() {
    local program=$1 word=$2 previous=$3 command=() commands words='' files=''
    if [[ $word == = ]]; then
        word=
    elif [[ $previous == = ]]; then
        previous=${COMP_WORDS[COMP_CWORD - 2]}
    fi
    commands=$("$program" --help 2>/dev/null | awk '$1 == "softcheck" && /^  / && $2 ~ /^[a-z]/ { print $2 }')
    if ((COMP_CWORD > 1)) && grep -qxFe "${COMP_WORDS[1]}" <<<"$commands"; then
        command=("${COMP_WORDS[1]}")
    fi

    case $previous in
    --level) words='definite likely possible strict' ;;
    --only) words='crash spec dead' ;;
    --format) words='text short json sarif github' ;;
    --color) words='auto always never' ;;
    --syntax) words='spec erlang' ;;
    --otp-root) words=none files=folders ;;
    -I | -pa | --spec-dir) files=folders ;;
    --build) files=all ;;
    --baseline | --write-baseline) files=all ;;
    -D | -j | --shard) ;;
    *)
        if [[ $word == -* ]]; then
            words=$("$program" "${command[@]}" --help | awk '/^  -/ { print ($1 ~ /,$/ ? $2 : $1) }')
        elif [[ ${command[*]} == explain ]]; then
            words=$("$program" explain | awk '{ print $1 }')
        else
            files=modules
            ((COMP_CWORD > 1)) || words=$commands
        fi
        ;;
    esac

    [[ -z $files ]] || compopt -o filenames 2>/dev/null
    mapfile -t COMPREPLY < <(
        compgen -W "$words" -- "$word"
        [[ $files != all ]] || compgen -f -- "$word"
        [[ $files != folders && $files != modules ]] || compgen -d -- "$word"
        [[ $files != modules ]] || compgen -f -- "$word" | grep -E '\.(erl|spec|beam)$'
    )
}

complete -F _softcheck softcheck

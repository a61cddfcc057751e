# Completion for bash, and for zsh after bashcompinit. It asks the program, so it is never out of date.

_vlcm() {
    local word=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} vlcm=${COMP_WORDS[0]} choices=
    local names='s/^  \([a-z][a-z]*\)  .*/\1/p' IFS=$' \t\n'
    if ((COMP_CWORD == 1)); then
        choices="$("$vlcm" --help | sed -n "$names") help --help --version"
    elif [[ $word == -* ]]; then
        choices=$("$vlcm" help "${COMP_WORDS[@]:1:2}" 2>/dev/null | sed -n 's/^  \(-[-a-z0-9]*\) .*/\1/p')
    else
        case $previous in
        help) ((COMP_CWORD == 2)) && choices=$("$vlcm" --help | sed -n "$names") ;;
        --model | models) choices=$("$vlcm" models | sed -n 's/^ *\([a-z][a-z0-9]*\)  .*/\1/p') ;;
        --allow | --deny) choices=$("$vlcm" models --codes | sed -n 's/^ *\([a-z][-a-z0-9]*\)  .*/\1/p') ;;
        --fonts) choices="terminus song" ;;
        --timing) choices="instant real" ;;
        --format) choices="t5uic1-ico classic-ico icl wae wae-8bit jpeg bmp touch keys icons loops strings t5uic1-cfg aiot-cfg ta-cfg
            dgus2-display dgus2-touch dgus2-variables dgus2-cfg" ;;
        --layout) choices="t5uic1 ascii10 ascii61 plain" ;;
        --encoding) choices="8-bit gb2312 gbk big5 sjis unicode" ;;
        card) [[ ${COMP_WORDS[*]:1:COMP_CWORD-1} =~ ^(help )?card$ ]] && choices=$("$vlcm" help card | sed -n "$names") ;;
        esac
    fi
    # shellcheck disable=SC2207 # zsh has no mapfile
    COMPREPLY=($(compgen -W "$choices" -- "$word"))
}

complete -o default -F _vlcm vlcm

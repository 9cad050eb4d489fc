# shellcheck shell=bash
# Completion of alveole's options, solvers and parameter files in bash.

_alveole() {
  local word=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} name
  COMPREPLY=()
  case $previous in
    --output) mapfile -t COMPREPLY < <(compgen -d -- "$word") ;;
    --set | --define) ;;
    --template | --reference)
      while read -r name; do
        if [[ $name == "${word//[\\\"\']/}"* ]]; then COMPREPLY+=("$name"); fi
      done < <(
        "${COMP_WORDS[0]}" --list 2>/dev/null | awk -F '  +' '/^[^ ]/ { listed = /^[Ss]olvers/ } listed && $2 { print $2 }'
        if [[ $previous == --reference ]]; then printf 'study\ngeneral\n'; fi
      )
      ;;
    *)
      if [[ $word == -* ]]; then
        mapfile -t COMPREPLY < <(compgen -W '--output --set --define --resume --check --list --template --reference
                                             --help --version' -- "$word")
      else
        mapfile -t COMPREPLY < <(compgen -f -X '!*.prm' -- "$word"; compgen -d -- "$word")
      fi
      ;;
  esac
}

complete -o filenames -F _alveole alveole

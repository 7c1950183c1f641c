# Completion for fish. The launcher knows what can follow.

function _setenv_complete
    set -l launcher $_setenv_lib/setenv setenv
    set -l current (commandline -ct)
    set -l words (commandline -opc)[2..]
    set -l candidates (_setenv_offers_commands=1 command $launcher[1] --complete $words "$current")
    if test "$candidates[1]" = :files
        __fish_complete_path "$current"
    else if test "$candidates[1]" = :command
        set -e words[1..(contains -i -- -- $words)]
        complete -C (string join -- ' ' (string escape -- $words) "$current" | string collect -a)
    else
        printf '%s\n' $candidates
    end
end

complete -c setenv -e
complete -c setenv -f -a '(_setenv_complete)'

# What is fish's alone. bash.bash says what the functions of the same name are for.

set -g _setenv_shell fish

# Prints the time. fish has no clock, but it can tell a file's time and its age.
function _setenv_clock
    math (path mtime /) + (path mtime --relative /)
end

# Also sets _setenv_dirs to that directory and those above it, where the root is the empty text.
function _setenv_find_here -S
    set -g _setenv_here $PWD
    _setenv_list_directories
    # A command substitution costs more than all the rest.
    if path is -l -- $_setenv_dirs
        set _setenv_here (path resolve -- $PWD)
        _setenv_list_directories
    end
end

function _setenv_list_directories -S
    set -l _setenv_steps
    string match -qra '(?<_setenv_steps>/[^/]+)' -- $_setenv_here
    set _setenv_dirs ''
    for _setenv_each in $_setenv_steps
        set -p _setenv_dirs $_setenv_dirs[1]$_setenv_each
    end
end

# _setenv_match DIRECTORY PATTERN sets _setenv_matches. fish cannot take a pattern from a variable.
function _setenv_match -S
    switch $argv[2]
        case '.*'
            set _setenv_matches $argv[1]/.env*
        case '*.age'
            set _setenv_matches $argv[1]/*.env.age
        case '*'
            set _setenv_matches $argv[1]/*.env
    end
end

# A function of its own, as the script's "return" ends the function that sources it.
function _setenv_source -S
    source $_setenv_file
end

function _setenv_read -S
    test -f $argv[1] -a -r $argv[1]; or return
    read -z _setenv_text <$argv[1]
    return 0
end

# Holds for a variable that fish does not let go of.
function _setenv_is_fixed
    contains -- $argv[1] argv fish_kill_signal fish_killring fish_pid history hostname pipestatus status \
        status_generation umask version FISH_VERSION PWD SHLVL _
end

# A function gets a copy of its caller's exported locals, and of the NAME=value before its name.
# Without our copy we see the global variable, and the caller keeps its own.
function _setenv_uncover -S
    for _setenv_covered in $argv
        while set -ql $_setenv_covered
            set -e $_setenv_covered
        end
    end
    return 0
end

function _setenv_is_hooked
    functions --handlers-type generic | string match -q 'fish_prompt _setenv_hook'
end

# fish does not tell. Without /proc, having no terminal is the sign.
function _setenv_was_given_command
    if not status is-interactive
        return 1
    else if test -r /proc/$fish_pid/cmdline
        string split0 </proc/$fish_pid/cmdline | string match -qr -- '^(-[ilNP]*c|--command)'
    else
        not test -t 0
    end
end

function _setenv_ignore_cd
    functions -e _setenv_on_cd
end

# Whether this is fish's own csh-style "setenv NAME VALUE", which ssh-agent -c prints.
function _setenv_is_csh -S
    if set -q argv[3]; or not set -q argv[2]; or not string match -qr '^[A-Z_][A-Z0-9_]*$' -- $argv[1]
        return 1
    end
    not string match -q -- "  * $argv[1]" (_setenv_list; or _setenv_pass_on list 2>/dev/null)
end

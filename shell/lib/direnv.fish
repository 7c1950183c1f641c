# Keeps a profile right beside direnv.

set -q _setenv_watches; or set -g _setenv_watches "$DIRENV_WATCHES"
set -q _setenv_diff; or set -g _setenv_diff "$DIRENV_DIFF"
set -g _setenv_overridden

# fish runs handlers in the order of their definition, so ours is defined once direnv has acted.
# It misses the prompt that is under way, and makes up for that before the next command.
function _setenv_after_direnv --on-variable DIRENV_WATCHES
    function _setenv_behind_direnv --on-event fish_prompt --on-event fish_preexec
        if test "$DIRENV_WATCHES" != "$_setenv_watches"
            _setenv_hook
        end
    end
    functions -e _setenv_after_direnv
end

function _setenv_follow_direnv -S
    set -l _setenv_names
    set -l _setenv_held
    if set -q SETENV_VARS
        _setenv_adopt
        set _setenv_names $SETENV_VARS
        _setenv_ask_direnv $_setenv_watches $_setenv_diff
    end
    if set -q SETENV_DIRENV
        set -gx SETENV_DIRENV (string split ' ' -- $SETENV_DIRENV | string match -r '^[A-Za-z_][A-Za-z0-9_]*$')
    end
    set -l _setenv_had $_setenv_held $SETENV_DIRENV
    for _setenv_each in $SETENV_DIRENV
        contains -- $_setenv_each $_setenv_names; or set -a _setenv_names $_setenv_each
    end
    set _setenv_watches "$DIRENV_WATCHES"
    set _setenv_diff "$DIRENV_DIFF"
    _setenv_ask_direnv $_setenv_watches $_setenv_diff
    _setenv_uncover $_setenv_names
    for _setenv_each in $_setenv_names
        if contains -- $_setenv_each $_setenv_had
            _setenv_correct $_setenv_each
        else if _setenv_direnv_holds $_setenv_each
            _setenv_lend $_setenv_each
            _setenv_correct $_setenv_each
        end
    end
end

# Here _setenv_held is a list of names.
function _setenv_ask_direnv -S
    set _setenv_held
    if test -n "$argv[2]"; and set -q _setenv_names[1]
        set _setenv_held (DIRENV_WATCHES=$argv[1] DIRENV_DIFF=$argv[2] /bin/sh $_setenv_lib/lib/ask-direnv.sh $_setenv_names |
            string replace -rf '^ *"(\w+)": .*' '$1')
    end
end

function _setenv_direnv_holds -S
    contains -- $argv[1] $_setenv_held
end

function _setenv_lend
    for _setenv_part in {OLD,HEAD,TAIL}_$argv[1]
        set -l _setenv_holder SETENV_$_setenv_part
        if set -q $_setenv_holder
            set -gx SETENV_DIRENV_$_setenv_part "$$_setenv_holder"
        end
    end
    set -gxa SETENV_DIRENV $argv[1]
    set -a _setenv_overridden $argv[1]
end

# Here a state is a list of one value, or of none.
function _setenv_correct -S --argument-names _setenv_written
    set -l _setenv_state
    _setenv_without_lent $_setenv_written
    if not contains -- $_setenv_written $SETENV_VARS
        _setenv_put $_setenv_written $_setenv_state
    else
        _setenv_replace_earlier $_setenv_written $_setenv_state
        if contains -- $_setenv_written $_setenv_overridden
            if contains -- $_setenv_written $SETENV_LISTS
                set -gx SETENV_MADE_$_setenv_written $$_setenv_written
            end
        else
            _setenv_put $_setenv_written $_setenv_state
            if not _setenv_extend_again $_setenv_written; and test "$_setenv_unchecked" != 1
                set _setenv_unchecked "$_setenv_unchecked $_setenv_written"
            end
        end
    end
    _setenv_direnv_holds $_setenv_written; or _setenv_end_loan $_setenv_written
end

function _setenv_without_lent -S
    set -l _setenv_value
    set -l _setenv_holder $argv[1]
    if set -q SETENV_DIRENV_HEAD_$argv[1]; or set -q SETENV_DIRENV_TAIL_$argv[1]
        _setenv_without_entries $argv[1] DIRENV_; and set _setenv_state $_setenv_value
        return 0
    else if contains -- $argv[1] $SETENV_DIRENV; and not _setenv_direnv_holds $argv[1]
        set _setenv_holder SETENV_DIRENV_OLD_$argv[1]
    end
    set -q $_setenv_holder; and set _setenv_state "$$_setenv_holder"
end

function _setenv_end_loan
    set -eg SETENV_DIRENV_{OLD,HEAD,TAIL}_$argv[1]
    _setenv_strike SETENV_DIRENV $argv[1]
    _setenv_strike _setenv_overridden $argv[1]
    set -g _setenv_overridden $_setenv_overridden
end

# When the hook runs: before a prompt, after a cd, or at once in a shell that shows no prompt.

set -g _setenv_where ''
set -g _setenv_marks
set -g _setenv_has_rules ''

function _setenv_hook --on-event fish_prompt
    set -l _setenv_last_status $status
    if _setenv_directory_changed
        _setenv_enter _setenv_before_prompt
    else if test -n "$_setenv_project"; and not _setenv_files_are_unchanged
        _setenv_enter _setenv_before_prompt
    else if test -n "$_setenv_has_rules$_setenv_reads$SETENV_EXPIRES$SETENV_RENEWS$SETENV_KEPT_EXPIRES$SETENV_KEPT_RENEWS"
        if _setenv_choice_changed; or _setenv_time_is_up
            _setenv_enter _setenv_before_prompt
        end
    end
    return $_setenv_last_status
end

function _setenv_before_prompt -S
    _setenv_update_new_shell
    _setenv_watch_directory
end

function _setenv_watch_directory -S
    set -l _setenv_bindings $_setenv_home/bindings
    set _setenv_where "$PWD:$HOME:$SETENV_HOME$DIRENV_WATCHES"
    set _setenv_marks
    if not test -d $_setenv_bindings
        set _setenv_marks $_setenv_bindings
        set _setenv_bindings
    end
    for _setenv_dir in $_setenv_dirs
        if test -n "$_setenv_project"; and contains -- $_setenv_project $_setenv_dir $_setenv_dir/
            break
        end
        set -a _setenv_marks $_setenv_dir/.setenv.toml $_setenv_dir/.setenv.local.toml $_setenv_bindings$_setenv_dir/.setenv-binding
    end
end

function _setenv_directory_changed
    # With no argument, path would read standard input.
    test "$PWD:$HOME:$SETENV_HOME$DIRENV_WATCHES" != $_setenv_where -o ! . -ef $_setenv_here; or path is -- '' $_setenv_marks
end

function _setenv_choice_changed
    set -l _setenv_picked ''
    test -n "$_setenv_project"; or return
    _setenv_pick
    test "x$_setenv_picked" != "x$_setenv_seen[2]"; or _setenv_inputs_changed
end

# A cd inside a command substitution moves this very shell, and is nearly always undone.
function _setenv_on_cd --on-variable PWD
    if not status is-command-substitution
        _setenv_enter _setenv_after_cd
    end
end

function _setenv_after_cd -S
    _setenv_update
    if test -z "$_setenv_unchecked"
        _setenv_watch_directory
    end
end

function _setenv_without_prompt
    set -l _setenv_manner silent
    if test -n "$SETENV_NESTED"; or begin; test -n "$SETENV_PROFILE"; and not set -q SETENV_VARS; end
        status is-interactive; or _setenv_ignore_cd
        return 0
    end
    _setenv_enter _setenv_start_at_once
end

function _setenv_start_at_once -S
    _setenv_update
    if test -n "$_setenv_unchecked"; and begin; _setenv_was_given_command; or _setenv_looks_overwritten; end
        _setenv_resume
    end
    if set -q SETENV_VARS
        set _setenv_unchecked 1
    end
    return 0
end

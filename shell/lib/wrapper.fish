# The setenv function.

function setenv --description 'Switch between profiles of environment variables'
    _setenv_enter _setenv_main $argv
end

function _setenv_enter -S
    set -l _setenv_user
    set -l _setenv_home
    set -l _setenv_root
    set -l _setenv_dirs
    set -l _setenv_value
    set -g _setenv_where ''
    _setenv_find_home
    test "$DIRENV_WATCHES" = $_setenv_watches; or _setenv_follow_direnv
    $argv
    set -l _setenv_status $status
    _setenv_publish
    return $_setenv_status
end

function _setenv_main -S
    set -l _setenv_word
    set -l _setenv_call
    set -l _setenv_place
    set -l _setenv_choice
    _setenv_classify $argv
    switch $_setenv_call:$_setenv_word:"$argv"
        case command:current:current
            _setenv_current; or _setenv_pass_on $argv
        case command:list:list
            _setenv_list; or _setenv_pass_on $argv
        case switch:off:off
            _setenv_off
        case switch:reload:reload
            _setenv_reload
        case 'switch:reload:*'
            _setenv_switch reload '' '' '' $argv
        case 'switch:*'
            if _setenv_is_csh $argv
                set -gx $argv[1] $argv[2]
                return 0
            end
            _setenv_follow
            _setenv_find_place
            _setenv_join $argv
            if test "$_setenv_word" = ui
                _setenv_browse $argv
            else
                _setenv_switch typed $_setenv_place $_setenv_choice '' $argv
            end
        case '*'
            _setenv_pass_on $argv; and _setenv_after_command
    end
end

function _setenv_list -S
    set -l _setenv_result
    set -l _setenv_around
    _setenv_find_root
    _setenv_find_place
    _setenv_load $_setenv_place list
end

function _setenv_off -S
    _setenv_follow
    if not set -q SETENV_VARS; and not _setenv_take_over_run
        _setenv_say 'no profile is active'
    end
    if test -n "$SETENV_BENEATH"
        _setenv_end_kept
    else
        _setenv_drop_kept
    end
    _setenv_leave
    _setenv_note_typed
    return 0
end

function _setenv_reload -S
    _setenv_drop_stored
    _setenv_follow
    if set -q SETENV_VARS; and test -z "$_setenv_due"
        _setenv_bring_active reload; or return
        if test -z "$_setenv_project"; or not _setenv_is_kept_alone
            return 0
        end
    end
    if test -n "$_setenv_project$_setenv_due"
        if test -n "$_setenv_project"
            set _setenv_typed ''
        end
        set _setenv_said
        set _setenv_due 1
        set _setenv_watched ''
        _setenv_update_afresh
    else
        _setenv_say 'no profile is active'
        return 0
    end
end

function _setenv_update_afresh -S
    set -l _setenv_distrusts_cache 1
    _setenv_drop_fetched
    _setenv_update
end

function _setenv_browse -S
    _setenv_switch typed '' '' '' $argv
    set -l _setenv_status $status
    _setenv_bring_active edited
    return $_setenv_status
end

function _setenv_pass_on
    set -l _setenv_facts $_setenv_loaded_at
    if _setenv_is_hooked
        set -a _setenv_facts hooked
    end
    for _setenv_each in DYLD_{,FALLBACK_}{LIBRARY,FRAMEWORK}_PATH DYLD_INSERT_LIBRARIES LD_LIBRARY_PATH
        if set -qx $_setenv_each
            set -fx SETENV_HELD_$_setenv_each "$$_setenv_each"
            set -fx SETENV_HELD "$SETENV_HELD $_setenv_each"
        end
    end
    $_setenv_lib/setenv --wrapper=$_setenv_protocol,$_setenv_shell,direct,"$_setenv_facts" $argv
end

function _setenv_after_command -S
    if test "$_setenv_word" = deny
        _setenv_drop_fetched
    end
    if test $_setenv_call = edit
        _setenv_after_edit
    else if test "$_setenv_word" = bind -a -n "$_setenv_project"
        set _setenv_typed ''
        set _setenv_due 1
    end
    return 0
end

# fish has no subshells.
function _setenv_after_edit -S
    _setenv_bring_active edited
end

# The rest is called by compiled scripts.

function _setenv_print_profiles -S
    set -l _setenv_active (string split + -- "$SETENV_BENEATH+$SETENV_PROFILE")
    set _setenv_result listed
    echo 'Available profiles:'
    for _setenv_each in $argv
        if contains -- $_setenv_each $_setenv_active
            printf '  * %s\n' $_setenv_each
        else
            printf '    %s\n' $_setenv_each
        end
    end
end

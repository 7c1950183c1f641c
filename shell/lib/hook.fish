# Decides which profile the working directory calls for, and brings it.

set -g _setenv_watched ''
set -q _setenv_seen; or set -g _setenv_seen ''
set -q _setenv_said; or set -g _setenv_said
set -q _setenv_reads; or set -g _setenv_reads
set -q _setenv_inputs; or set -g _setenv_inputs ''

function _setenv_update -S
    # The facts that the hook's script gives of a project.
    set -l _setenv_version ''
    set -l _setenv_approval ''
    set -l _setenv_notice ''
    set -l _setenv_reminder ''
    set -l _setenv_picked ''
    if test -n "$SETENV_EXPIRES$SETENV_KEPT_EXPIRES"
        _setenv_expire
    end
    if set -q SETENV_KEPT_FILES; and test "$_setenv_unchecked" = 1
        _setenv_inherit_kept_files
    end
    _setenv_follow
    if test -n "$_setenv_project"
        _setenv_look_at_project
    end
    if test -n "$_setenv_due"
        set _setenv_due ''
        _setenv_settle_inside; or _setenv_settle_outside; or _setenv_is_kept_alone; or _setenv_leave
    end
    if test -n "$SETENV_RENEWS$SETENV_KEPT_RENEWS"
        _setenv_renew
    end
    if test -n "$_setenv_project"
        _setenv_tell_needs
    end
    return 0
end

function _setenv_renew -S
    _setenv_is_past $SETENV_RENEWS $SETENV_KEPT_RENEWS; or return 0
    set -eg SETENV_RENEWS
    if _setenv_is_kept_alone
        set -eg SETENV_KEPT_RENEWS
    end
    _setenv_bring_active renew
end

function _setenv_expire -S
    if _setenv_is_past "$SETENV_EXPIRES"
        _setenv_leave ': its time is up'
        _setenv_note_typed
    end
    _setenv_is_past "$SETENV_KEPT_EXPIRES"; or return 0
    _setenv_end_kept ': its time is up'
    if not set -q SETENV_VARS
        _setenv_undo
    else
        _setenv_bring_active edited; or _setenv_leave
    end
end

function _setenv_look_at_project -S
    set -l _setenv_text
    if test "$_setenv_watched" != $_setenv_home:$_setenv_project; or not _setenv_files_are_unchanged
        _setenv_watch_project
    else if test -n "$_setenv_due"; and not _setenv_settings_are_unchanged
        _setenv_watch_project
    end
    _setenv_describe_project
    _setenv_pick
    if test "$_setenv_version $_setenv_picked" != "$_setenv_seen"
        set _setenv_seen $_setenv_version $_setenv_picked
        set _setenv_due 1
    end
    if _setenv_inputs_changed
        set -eg SETENV_ID
        set _setenv_reads
        set _setenv_due 1
    end
end

function _setenv_watch_project -S
    set -l _setenv_mode project
    set -l _setenv_result
    set _setenv_watched ''
    _setenv_load $_setenv_project hook; or _setenv_ask $_setenv_project switch
    if test $_setenv_result = miss
        function _setenv_files_are_unchanged
            return 0
        end
        function _setenv_settings_are_unchanged
            return 1
        end
        function _setenv_describe_project -S
            set _setenv_version failed
            set _setenv_approval blocked
        end
        function _setenv_pick
        end
        function _setenv_tell_needs
        end
    end
    set _setenv_watched $_setenv_home:$_setenv_project
end

function _setenv_settle_inside -S
    if test -z "$_setenv_project"
        return 1
    end
    switch $_setenv_approval:$_setenv_typed:$_setenv_picked
        case 'blocked:*'
            _setenv_drop_fetched
            _setenv_tell $_setenv_notice
        case open::
            _setenv_tell $_setenv_notice
        case '*'
            set _setenv_said
    end
    if test -n "$_setenv_reminder"
        _setenv_warn_once $_setenv_reminder
    end
    if test "x$_setenv_typed" = x-
        _setenv_is_kept_alone; or _setenv_leave
        return 0
    else if test -z "$_setenv_typed"
        test -n "$_setenv_picked"; and _setenv_bring_unasked $_setenv_project @$_setenv_picked ''
    else if test $_setenv_approval = blocked; and _setenv_is_same_place $_setenv_typed_in $_setenv_project
        return 1
    else
        _setenv_bring_unasked $_setenv_typed_in $_setenv_typed $_setenv_typed_until
    end
end

function _setenv_settle_outside -S
    set -l _setenv_level $_setenv_typed $_setenv_typed_in $_setenv_typed_until
    if test -n "$_setenv_project"
        set _setenv_level "$_setenv_outer[-3]" "$_setenv_outer[-2]" "$_setenv_outer[-1]"
    end
    not contains -- $_setenv_level[1] '' -; and _setenv_bring_unasked $_setenv_level[2 1 3]
end

function _setenv_give_way -S
    set -l _setenv_version ''
    set -l _setenv_approval ''
    set -l _setenv_notice ''
    set -l _setenv_reminder ''
    set -l _setenv_picked ''
    if test -z "$_setenv_project"
        _setenv_note_typed
    else if test -z "$_setenv_due"
        _setenv_look_at_project
        set _setenv_due ''
    end
end

function _setenv_bring_unasked -S
    if _setenv_is_past $argv[3]
        return 1
    end
    _setenv_bring hook $argv
end

function _setenv_time_is_up
    test -n "$SETENV_EXPIRES$SETENV_RENEWS$SETENV_KEPT_EXPIRES$SETENV_KEPT_RENEWS"; or return
    _setenv_is_past $SETENV_EXPIRES $SETENV_RENEWS $SETENV_KEPT_EXPIRES $SETENV_KEPT_RENEWS
end

function _setenv_is_past
    for _setenv_each in $argv
        string match -qr '^[0-9]+$' -- $_setenv_each; and test (_setenv_clock) -ge $_setenv_each; and return 0
    end
    return 1
end

function _setenv_watch_inputs -S
    set -l _setenv_values
    set _setenv_reads
    if test -n "$_setenv_will_read"
        set _setenv_reads (string split ' ' -- $_setenv_will_read)
        _setenv_read_inputs
        set _setenv_inputs $_setenv_values
    end
end

function _setenv_inputs_changed
    set -l _setenv_values
    if not set -q _setenv_reads[1]
        return 1
    end
    _setenv_read_inputs
    test "x$_setenv_values" != "x$_setenv_inputs"
end

function _setenv_read_inputs -S
    set -l _setenv_value
    set _setenv_values ''
    for _setenv_each in $_setenv_reads
        if _setenv_outside $_setenv_each
            set _setenv_values "$_setenv_values $_setenv_each=$_setenv_value"
        end
    end
end

# The rest is called by compiled scripts.

function _setenv_announce -S
    set -l _setenv_line ''
    if test -f $argv[1] -a -r $argv[1]
        read _setenv_line <$argv[1]
    end
    if test "$_setenv_line" = $argv[2]; or test -n "$_setenv_manner"
        return 0
    end
    if test . -ef $_setenv_project
        _setenv_warn $argv[3]
    else
        _setenv_warn $argv[3]$argv[4]
    end
    if test -w (path dirname $argv[1])
        printf '%s\n' $argv[2] >$argv[1]
    end
end

function _setenv_read_branch -S
    set -l _setenv_line ''
    if test -f $argv[1] -a -r $argv[1]
        read _setenv_line <$argv[1]
    end
    set _setenv_branch (string replace -rf '^(ref: )?refs/heads/' '' -- "$_setenv_line")
end

function _setenv_read_branch_variables -S
    for _setenv_each in $argv
        set _setenv_branch "$$_setenv_each"
        if test -n "$_setenv_branch"
            return 0
        end
    end
end

function _setenv_detect -S
    set -l _setenv_value
    if not _setenv_outside $argv[1]; or test -z "$_setenv_value"
        return 1
    end
    for _setenv_each in $argv[3..]
        set -l _setenv_pair (string split -m1 = -- $_setenv_each)
        if contains -- $_setenv_value $_setenv_pair[1]
            set _setenv_picked $_setenv_pair[2]
            return 0
        end
    end
    _setenv_warn_once $argv[2]
    return 1
end

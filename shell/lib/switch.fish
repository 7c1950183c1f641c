# Changes the profile, from the cache or through the core.

set -q _setenv_previous; or set -g _setenv_previous "$SETENV_PREVIOUS"
set -q _setenv_previous_in; or set -g _setenv_previous_in ''
set -q _setenv_mentioned; or set -g _setenv_mentioned

function _setenv_switch -S --argument-names _setenv_mode _setenv_from _setenv_choice _setenv_until
    set -l _setenv_result miss
    set -l _setenv_was "$SETENV_PROFILE"
    set -l _setenv_was_in "$SETENV_ORIGIN"
    set -l _setenv_was_until "$SETENV_EXPIRES"
    set -l _setenv_hidden ''
    # The facts that a script gives of its profile.
    set -l _setenv_name ''
    set -l _setenv_id ''
    set -l _setenv_origin ''
    set -l _setenv_access ''
    set -l _setenv_will_read ''
    set -l _setenv_ttl ''
    set -l _setenv_renews ''
    set -l _setenv_fetched ''
    set -l _setenv_computed ''
    set -l _setenv_summary ''
    set -l _setenv_warnings ''
    set -l _setenv_mention ''
    set -l _setenv_role ''
    set -l _setenv_secrets ''
    switch $_setenv_mode:$_setenv_choice
        case 'reload:*'
            _setenv_drop_fetched
        case '*:' '*/*'
        case '*'
            if test -z "$SETENV_KEPT_PROFILE"; or not _setenv_load $_setenv_from over-$_setenv_choice
                _setenv_load $_setenv_from use-$_setenv_choice
            end
    end
    if test $_setenv_result = core -a $_setenv_mode != resume -a $_setenv_mode != renew
        _setenv_use_fetched
    end
    switch $_setenv_mode:$_setenv_result
        case peek:core
        case '*:core' '*:miss'
            if test $_setenv_mode = hook -a -n "$_setenv_was_in"; and not _setenv_is_same_place $_setenv_was_in $_setenv_from
                _setenv_undo_to_kept
            end
            _setenv_ask $_setenv_from $argv[5..]; or return
    end
    switch $_setenv_result
        case applied
            _setenv_finish
        case same
            _setenv_watch_inputs
        case left invalid
            _setenv_leave_as_told
        case protected
            _setenv_tell "setenv: '$_setenv_name' is protected, so it is not loaded automatically. Type: setenv $_setenv_name"
            return 1
        case core
            return 1
    end
    switch $_setenv_mode:$_setenv_result:$_setenv_role
        case typed:applied:kept
            _setenv_forget_own_choices
            set _setenv_due 1
            _setenv_update
        case 'typed:applied:*'
            _setenv_note_typed
    end
    return 0
end

function _setenv_bring -S
    _setenv_switch $argv switch -- $argv[3]
end

function _setenv_bring_active -S
    if not set -q SETENV_VARS; or test -z "$SETENV_PROFILE"
        return 0
    end
    # To fish, two paths that do not exist are the same file.
    if test -z "$_setenv_typed" -a -n "$SETENV_ORIGIN"; and test "$_setenv_project" -ef "$SETENV_ORIGIN"
        set -a argv $SETENV_ORIGIN @$SETENV_PROFILE
    else if test -z "$_setenv_typed$SETENV_ORIGIN" -a -n "$_setenv_project" -a -n "$SETENV_BENEATH"
        set -a argv $_setenv_project @$SETENV_PROFILE
    else
        set -a argv "$SETENV_ORIGIN" $SETENV_PROFILE
    end
    set -a argv "$SETENV_EXPIRES"
    if test -n "$SETENV_BENEATH"
        _setenv_bring_kept $argv[1]; or test $argv[1] != reload; or return
    end
    _setenv_bring $argv
end

function _setenv_bring_kept -S
    switch $argv[1]
        case resume
            return 0
        case renew
            _setenv_is_past "$SETENV_KEPT_RENEWS"; or return 0
            set -eg SETENV_KEPT_RENEWS
    end
    _setenv_bring $argv[1] "$SETENV_KEPT_ORIGIN" $SETENV_BENEATH ''
end

function _setenv_ask -S
    set -l _setenv_flag --wrapper=$_setenv_protocol,$_setenv_shell,$_setenv_mode,$argv[1]
    set _setenv_result miss
    # A pipe, as a command substitution would not follow the caller's redirections.
    SETENV_PREVIOUS=$_setenv_previous SETENV_PREVIOUS_ORIGIN=$_setenv_previous_in SETENV_OWNER=$fish_pid \
        $_setenv_lib/setenv $_setenv_flag $argv[2..] | read -lz _setenv_script
    set -l _setenv_status $pipestatus[1]
    switch $_setenv_status:"$_setenv_script"
        case '0:# setenv script*# end'\n
            _setenv_evaluate $_setenv_script 2>/dev/null
        case '0:# setenv script*'
            return 1
        case '*:# setenv script*'
        case '*'
            printf %s $_setenv_script
    end
    return $_setenv_status
end

function _setenv_evaluate -S
    printf %s $argv[1] | source -
end

function _setenv_finish -S
    test -z "$SETENV_KEPT_PROFILE"; or _setenv_meet_kept
    if not contains -- $_setenv_was '' $_setenv_name
        set _setenv_previous $_setenv_was
        set _setenv_previous_in $_setenv_was_in
    end
    if test -n "$_setenv_ttl"
        if test -z "$_setenv_until" -a "x$_setenv_was" = "x$_setenv_name" -a $_setenv_mode != typed
            set _setenv_until $_setenv_was_until
        end
        if test -z "$_setenv_until"
            set _setenv_until (math (_setenv_clock) + $_setenv_ttl)
        end
        set -gx SETENV_EXPIRES $_setenv_until
    end
    set -gx SETENV_ID $_setenv_id
    test -z "$_setenv_previous"; or set -gx SETENV_PREVIOUS $_setenv_previous
    test -z "$_setenv_origin"; or set -gx SETENV_ORIGIN $_setenv_origin
    test -z "$_setenv_renews"; or set -gx SETENV_RENEWS $_setenv_renews
    test -z "$_setenv_fetched"; or set -gx SETENV_FETCHED $_setenv_fetched
    switch $_setenv_role:$_setenv_mode:"$_setenv_project$_setenv_root"
        case 'kept:*' 'keep:typed:*' 'keep:*:'
            set _setenv_role kept
            _setenv_keep
    end
    _setenv_watch_inputs
    switch $_setenv_mode
        case resume
            _setenv_report_resumed
        case renew
            _setenv_say "renewed '$_setenv_name'"
        case '*'
            _setenv_report
    end
end

function _setenv_report -S
    _setenv_warn $_setenv_warnings
    if test $_setenv_mode = hook
        _setenv_warn_once $_setenv_mention
    else
        _setenv_warn $_setenv_mention
    end
    if contains -- $_setenv_mode:$_setenv_was:$_setenv_was_in {edited,hook}:$_setenv_name:$_setenv_origin
        set _setenv_summary "updated '$_setenv_name'"
    end
    if test -n "$SETENV_BENEATH"
        test -z "$_setenv_hidden"; or set _setenv_hidden " (overridden: $_setenv_hidden)"
        _setenv_say "$_setenv_summary; '$SETENV_BENEATH' stays$_setenv_hidden"
    else if test "$_setenv_role" = kept
        _setenv_say "$_setenv_summary; kept until 'setenv off'"
    else if _setenv_sets_aside
        _setenv_say "$_setenv_summary; your '$_setenv_was' is set aside"
        _setenv_hint "to keep '$_setenv_was' in projects, type: setenv $_setenv_was --keep"
    else
        _setenv_say $_setenv_summary
    end
end

function _setenv_sets_aside -S
    test $_setenv_mode = hook -a -n "$_setenv_was" -a ! -d "$_setenv_was_in"
    and not contains -- $_setenv_role own keep
    and not contains -- $_setenv_role:$_setenv_was merged:$_setenv_name
    and not contains -- $_setenv_was:$_setenv_was_in $_setenv_name:$_setenv_origin
    and not string match -qr '[[:cntrl:]]' -- $_setenv_was
    and contains -- $_setenv_was $_setenv_outer
end

function _setenv_leave_as_told -S
    set -l _setenv_reason
    if test $_setenv_result = invalid
        set _setenv_reason ": it fails its schema (see 'setenv validate')"
    end
    if test $_setenv_mode = typed
        _setenv_off
    else if test -n "$SETENV_BENEATH"; and _setenv_is_kept $_setenv_choice $_setenv_from
        _setenv_end_kept $_setenv_reason
    else
        _setenv_leave $_setenv_reason
        test -z "$_setenv_reason"; or _setenv_give_way
    end
end

function _setenv_leave -S
    set _setenv_reads
    if not set -q SETENV_VARS
        return 0
    end
    set _setenv_previous "$SETENV_PROFILE"
    set _setenv_previous_in "$SETENV_ORIGIN"
    if _setenv_is_kept_alone
        _setenv_drop_kept
    end
    _setenv_undo_to_kept
    if test -n "$SETENV_KEPT_PROFILE"
        set argv "$argv; '$SETENV_KEPT_PROFILE' stays"
    end
    if string match -qr '[[:cntrl:]]' -- $_setenv_previous
        _setenv_say "left the profile$argv"
    else
        _setenv_say "left '$_setenv_previous'$argv"
    end
end

function _setenv_say -S
    if contains -- "$SETENV_QUIET" '' 0
        _setenv_warn "setenv: $argv[1]"
    end
end

function _setenv_hint -S
    if contains -- "$SETENV_QUIET" '' 0
        _setenv_warn_once "setenv: $argv[1]"
    end
end

function _setenv_tell -S
    if contains -- $argv[1] '' $_setenv_said
        return 0
    end
    if test -z "$_setenv_manner"
        set -a _setenv_said $argv[1]
    end
    _setenv_warn $argv[1]
end

function _setenv_warn_once -S
    if contains -- $argv[1] '' $_setenv_mentioned
        return 0
    end
    if test -z "$_setenv_manner"
        set -a _setenv_mentioned $argv[1]
    end
    _setenv_warn $argv[1]
end

function _setenv_warn -S
    if test -n "$argv[1]" -a -z "$_setenv_manner"
        printf '%s\n' $argv[1] >&2
    end
end

# The rest is called by compiled scripts.

function _setenv_is_wanted -S
    set -l _setenv_standing other
    if test "x$SETENV_PROFILE:$SETENV_ORIGIN" = "x$_setenv_name:$_setenv_origin"
        set _setenv_standing outdated
        if test "x$SETENV_ID" = x$_setenv_id
            set _setenv_standing current
        end
    else if test "$_setenv_mode:$SETENV_KEPT_ID" = edited:$_setenv_id; and _setenv_is_kept $_setenv_choice $_setenv_from
        set _setenv_standing current
    end
    switch $_setenv_mode:$_setenv_standing:$_setenv_access
        case 'hook:current:*' 'peek:current:*' 'edited:current:*'
            set _setenv_result same
        case hook:outdated:protected peek:outdated:protected
            set _setenv_result same
        case 'hook:*:protected' 'peek:*:protected'
            set _setenv_result protected
        case '*:open'
            return 0
        case '*'
            set _setenv_result core
    end
    return 1
end

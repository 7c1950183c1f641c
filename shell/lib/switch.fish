# Changes the profile, from the cache or through the core.

set -q _setenv_previous; or set -g _setenv_previous "$SETENV_PREVIOUS"
set -q _setenv_previous_in; or set -g _setenv_previous_in ''
set -q _setenv_mentioned; or set -g _setenv_mentioned

function _setenv_switch -S --argument-names _setenv_mode _setenv_from _setenv_choice _setenv_until
    set -l _setenv_result miss
    set -l _setenv_was "$SETENV_PROFILE"
    set -l _setenv_was_in "$SETENV_ORIGIN"
    set -l _setenv_was_until "$SETENV_EXPIRES"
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
    switch $_setenv_mode:$_setenv_choice
        case 'reload:*'
            _setenv_drop_kept
        case '*:' '*/*'
        case '*'
            _setenv_load $_setenv_from use-$_setenv_choice
    end
    if test $_setenv_result = core -a $_setenv_mode != resume -a $_setenv_mode != renew
        _setenv_use_kept
    end
    switch $_setenv_mode:$_setenv_result
        case peek:core
        case '*:core' '*:miss'
            if test $_setenv_mode = hook -a -n "$_setenv_was_in"; and not _setenv_is_same_place $_setenv_was_in $_setenv_from
                _setenv_undo
            end
            _setenv_ask $_setenv_from $argv[5..]; or return
    end
    switch $_setenv_result
        case applied
            _setenv_finish
        case same
            _setenv_watch_inputs
        case left
            _setenv_leave
        case invalid
            _setenv_give_way
        case protected
            _setenv_tell "setenv: '$_setenv_name' is protected, so it is not loaded by itself. Type: setenv $_setenv_name"
            return 1
        case core
            return 1
    end
    if contains -- $_setenv_mode:$_setenv_result typed:applied typed:left
        _setenv_keep_typed
    end
    return 0
end

function _setenv_bring -S
    _setenv_switch $argv switch -- $argv[3]
end

function _setenv_bring_active -S
    set -l _setenv_mark ''
    if not set -q SETENV_VARS; or test -z "$SETENV_PROFILE"
        return 0
    end
    if test -z "$_setenv_typed"; and test "$_setenv_project" -ef "$SETENV_ORIGIN"
        set _setenv_mark @
    end
    _setenv_bring $argv[1] "$SETENV_ORIGIN" "$_setenv_mark$SETENV_PROFILE" ''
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
        _setenv_say "updated '$_setenv_name'"
    else
        _setenv_say $_setenv_summary
    end
end

function _setenv_leave -S
    set _setenv_reads
    if not set -q SETENV_VARS
        return 0
    end
    set _setenv_previous "$SETENV_PROFILE"
    set _setenv_previous_in "$SETENV_ORIGIN"
    _setenv_undo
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

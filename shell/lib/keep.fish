# Keeps one of the user's own profiles in force beneath each project's.

set -g _setenv_kept_facts PROFILE ID ORIGIN EXPIRES RENEWS FETCHED FILES

if set -q SETENV_KEPT_VARS; or set -q SETENV_KEPT_PROFILE
    if string match -qr '[[:cntrl:]]' -- "$SETENV_KEPT_PROFILE"; or string match -qr '[^A-Za-z0-9_ ]| [0-9]' -- " $SETENV_KEPT_VARS"
        set -eg SETENV_KEPT_PROFILE SETENV_KEPT_VARS
    end
    # An inherited list is one string with spaces.
    for _setenv_each in SETENV_KEPT_{VARS,LISTS}
        set -q $_setenv_each; and set -gx $_setenv_each (string split -n ' ' -- "$$_setenv_each")
    end
end

function _setenv_is_kept_alone
    test -n "$SETENV_KEPT_PROFILE" -a -z "$SETENV_BENEATH"
end

function _setenv_is_kept
    test -n "$argv[1]"; and test "x$argv[1]:$argv[2]" = "x$SETENV_KEPT_PROFILE:$SETENV_KEPT_ORIGIN"
end

function _setenv_keep -S
    for _setenv_each in $_setenv_kept_facts VARS LISTS
        _setenv_copy SETENV_$_setenv_each SETENV_KEPT_$_setenv_each
    end
    test -z "$_setenv_computed"; or set -gx SETENV_KEPT_COMPUTED $_setenv_computed
    test -z "$_setenv_secrets"; or set -gx SETENV_KEPT_SECRETS $_setenv_secrets
    for _setenv_each in $SETENV_VARS
        if _setenv_is_kept_list $_setenv_each
            _setenv_copy SETENV_HEAD_$_setenv_each SETENV_KEPT_HEAD_$_setenv_each
            _setenv_copy SETENV_TAIL_$_setenv_each SETENV_KEPT_TAIL_$_setenv_each
        else
            _setenv_copy $_setenv_each SETENV_KEPT_VALUE_$_setenv_each
        end
    end
end

function _setenv_drop_kept
    set -l _setenv_names
    if not contains -- "$SETENV_KEPT_FILES" '' $SETENV_FILES
        /bin/sh $_setenv_lib/lib/folder.sh release $SETENV_KEPT_FILES
    end
    _setenv_list_kept
    set -eg $_setenv_names
    return 0
end

function _setenv_list_kept -S
    set -a _setenv_names SETENV_KEPT_$_setenv_kept_facts SETENV_KEPT_{VARS,LISTS,COMPUTED,SECRETS} \
        SETENV_KEPT_{VALUE,HEAD,TAIL}_$SETENV_KEPT_VARS
end

function _setenv_end_kept -S
    _setenv_say "left '$SETENV_KEPT_PROFILE'$argv"
    _setenv_drop_kept
    set -eg SETENV_ID SETENV_BENEATH
    return 0
end

function _setenv_inherit_kept_files -S
    if /bin/sh $_setenv_lib/lib/folder.sh join $SETENV_KEPT_FILES
        source $_setenv_lib/lib/files.fish
    else
        set -eg SETENV_ID SETENV_KEPT_ID
        _setenv_bring_active edited
    end
end

function _setenv_meet_kept -S
    if contains -- $_setenv_role own keep
        set _setenv_was $SETENV_KEPT_PROFILE
        set _setenv_was_in "$SETENV_KEPT_ORIGIN"
        set _setenv_was_until "$SETENV_KEPT_EXPIRES"
        if _setenv_is_kept $_setenv_name $_setenv_origin
            set _setenv_role kept
        else if test $_setenv_role = own
            set _setenv_summary "$_setenv_summary; no profile is kept now"
        end
        _setenv_drop_kept
    else
        if _setenv_is_kept $_setenv_was $_setenv_was_in
            set _setenv_was ''
        end
        _setenv_add_kept
        set _setenv_computed "$_setenv_computed $SETENV_KEPT_COMPUTED"
        set -gx SETENV_BENEATH $SETENV_KEPT_PROFILE
    end
end

function _setenv_undo_to_kept -S
    set -l _setenv_hidden
    _setenv_undo
    test -n "$SETENV_KEPT_PROFILE"; or return 0
    _setenv_add_kept
    for _setenv_each in $_setenv_kept_facts
        _setenv_copy SETENV_KEPT_$_setenv_each SETENV_$_setenv_each
    end
    test -z "$_setenv_previous"; or set -gx SETENV_PREVIOUS $_setenv_previous
    return 0
end

function _setenv_add_kept -S
    set -l _setenv_over $SETENV_VARS
    set -l _setenv_missing
    set -l _setenv_name "$SETENV_PROFILE"
    set -l _setenv_result
    set _setenv_hidden ''
    for _setenv_each in $SETENV_KEPT_VARS
        if contains -- $_setenv_each $_setenv_over
            _setenv_merge_kept $_setenv_each
        else if not _setenv_is_fixed $_setenv_each
            set -a _setenv_missing $_setenv_each
        end
    end
    _setenv_begin $_setenv_missing
    for _setenv_each in $_setenv_missing
        set -l _setenv_head SETENV_KEPT_HEAD_$_setenv_each
        set -l _setenv_tail SETENV_KEPT_TAIL_$_setenv_each
        if _setenv_is_kept_list $_setenv_each
            _setenv_extend $_setenv_each "$$_setenv_head" "$$_setenv_tail"
        else if set -q SETENV_KEPT_VALUE_$_setenv_each
            _setenv_copy SETENV_KEPT_VALUE_$_setenv_each $_setenv_each
        else
            _setenv_unset $_setenv_each
        end
    end
    set -gx SETENV_VARS $_setenv_over $_setenv_missing
    set _setenv_applied "$SETENV_VARS[1]:$SETENV_VARS:$SETENV_SAVED"
end

function _setenv_merge_kept -S
    set -l _setenv_list $argv[1]
    set -l _setenv_kept SETENV_KEPT_{VALUE,HEAD,TAIL}_$_setenv_list
    set -l _setenv_ours SETENV_{OLD,HEAD,TAIL,MADE}_$_setenv_list
    if not contains -- $_setenv_list $SETENV_LISTS
        if _setenv_is_kept_list $_setenv_list; or test "x$$_setenv_list" != "x$$_setenv_kept[1][1..]"
            test -z "$_setenv_hidden"; or set _setenv_hidden "$_setenv_hidden, "
            set _setenv_hidden $_setenv_hidden$_setenv_list
        end
        return 0
    end
    set -l _setenv_head "$$_setenv_ours[2][1..]"
    set -l _setenv_tail "$$_setenv_ours[3][1..]"
    set -l _setenv_value
    _setenv_strike SETENV_LISTS $_setenv_list
    if _setenv_is_kept_list $_setenv_list
        set _setenv_value "$$_setenv_kept[2][1..]"
        _setenv_surround $_setenv_head ''
        set _setenv_head $_setenv_value
        set _setenv_value "$$_setenv_kept[3][1..]"
        _setenv_surround '' $_setenv_tail
        _setenv_copy $_setenv_ours[1] $_setenv_list
        _setenv_extend $_setenv_list $_setenv_head $_setenv_value
    else
        set _setenv_value "$$_setenv_kept[1][1..]"
        _setenv_surround $_setenv_head $_setenv_tail
        set -gx $_setenv_list $_setenv_value
        set -eg $_setenv_ours[2..]
    end
end

function _setenv_outside_with_kept -S
    set -l _setenv_ignores_kept 1
    set -l _setenv_kept SETENV_KEPT_{VALUE,HEAD,TAIL}_$argv[1]
    if _setenv_is_kept_list $argv[1]
        _setenv_outside $argv[1]; or set _setenv_value ''
        _setenv_surround "$$_setenv_kept[2][1..]" "$$_setenv_kept[3][1..]"
        return 0
    end
    set _setenv_value "$$_setenv_kept[1][1..]"
    set -q $_setenv_kept[1]
end

function _setenv_is_kept_list
    contains -- $argv[1] $SETENV_KEPT_LISTS
end

function _setenv_surround -S
    set -l --path _setenv_joined
    for _setenv_part in $argv[1] $_setenv_value $argv[2]
        if test -n "$_setenv_part"
            set -a _setenv_joined $_setenv_part
        end
    end
    set _setenv_value "$_setenv_joined"
end

function _setenv_copy --argument-names _setenv_source _setenv_target
    if set -qx $_setenv_source
        set -gx $_setenv_target $$_setenv_source
    else
        set -eg $_setenv_target
    end
end

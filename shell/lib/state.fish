# Applies a profile and undoes it. The lists of names are fish lists, which export with spaces.

set -g _setenv_applied ''

function _setenv_undo -S
    set -l _setenv_value
    set -g _setenv_unchecked ''
    set -g _setenv_overridden
    if not set -q SETENV_VARS; and not _setenv_take_over_run
        return 0
    end
    _setenv_adopt
    if set -q SETENV_FILES; and not contains -- "$SETENV_FILES" $_setenv_files $SETENV_KEPT_FILES
        /bin/sh $_setenv_lib/lib/folder.sh release "$SETENV_FILES"
    end
    _setenv_uncover $SETENV_SAVED $SETENV_UNEXPORTED $SETENV_LISTS
    for _setenv_each in $SETENV_LISTS
        if _setenv_without_entries $_setenv_each
            _setenv_set_earlier $_setenv_each $_setenv_value
        end
    end
    set -eg _setenv_none $SETENV_VARS
    for _setenv_each in $SETENV_SAVED
        set -l _setenv_old SETENV_OLD_$_setenv_each
        # A universal variable has come back by itself, and must not be left hidden.
        if not set -qx $_setenv_each; or test "x$$_setenv_each" != "x$$_setenv_old"
            set -gx $_setenv_each $$_setenv_old
        end
    end
    for _setenv_each in $SETENV_UNEXPORTED
        set -l _setenv_old SETENV_OLD_$_setenv_each
        if not set -q $_setenv_each
            set -gu $_setenv_each $$_setenv_old
        end
    end
    _setenv_forget
end

function _setenv_take_over_run
    set -q SETENV_RUN_VARS; or return
    set -gx SETENV_VARS $SETENV_RUN_VARS
    return 0
end

function _setenv_set_earlier
    set -gx SETENV_OLD_$argv[1] $argv[2]
    if not contains -- $argv[1] $SETENV_SAVED $SETENV_UNEXPORTED
        set -gxa SETENV_SAVED $argv[1]
    end
end

# _setenv_replace_earlier NAME [VALUE]
function _setenv_replace_earlier
    _setenv_strike SETENV_SAVED $argv[1]
    _setenv_strike SETENV_UNEXPORTED $argv[1]
    set -eg SETENV_OLD_$argv[1]
    if set -q argv[2]
        _setenv_set_earlier $argv
    end
end

# _setenv_put NAME [VALUE]
function _setenv_put
    if set -q argv[2]
        set -gx $argv
    else
        set -eg $argv[1]
    end
end

function _setenv_strike --argument-names _setenv_list _setenv_struck
    set -g $_setenv_list (string match -v -- $_setenv_struck $$_setenv_list '' | string match -v '')
    set -q {$_setenv_list}[1]; or set -eg $_setenv_list
end

function _setenv_extend_again
    contains -- $argv[1] $SETENV_LISTS; or return
    set -l _setenv_head SETENV_HEAD_$argv[1]
    set -l _setenv_tail SETENV_TAIL_$argv[1]
    _setenv_strike SETENV_LISTS $argv[1]
    _setenv_extend $argv[1] "$$_setenv_head" "$$_setenv_tail"
    return 0
end

function _setenv_forget
    set -l _setenv_names
    _setenv_list_state
    set -eg $_setenv_names
    set _setenv_applied ''
end

function _setenv_list_state -S
    set _setenv_names SETENV_{VARS,PROFILE,SAVED,UNEXPORTED,LISTS,ID,ORIGIN,EXPIRES,RENEWS,FETCHED,FILES} \
        SETENV_{PREVIOUS,PLACES,RUN_VARS,BENEATH,SEEN,MENTIONED,READS,INPUTS} \
        SETENV_OLD_$SETENV_SAVED SETENV_OLD_$SETENV_UNEXPORTED SETENV_{HEAD,TAIL,MADE}_$SETENV_LISTS
end

function _setenv_adopt
    # An inherited list is one string with spaces, so the first name tells the two apart.
    if test "$SETENV_VARS[1]:$SETENV_VARS:$SETENV_SAVED" = $_setenv_applied
        return 0
    end
    for _setenv_list in SETENV_{VARS,RUN_VARS,SAVED,UNEXPORTED,LISTS}
        set -l _setenv_usable
        for _setenv_each in (string split ' ' -- $$_setenv_list | string match -r '^[A-Za-z_][A-Za-z0-9_]*$')
            if not _setenv_is_fixed $_setenv_each
                set -a _setenv_usable $_setenv_each
            end
        end
        if set -q $_setenv_list
            set -gx $_setenv_list $_setenv_usable
        end
    end
    set _setenv_applied "$SETENV_VARS[1]:$SETENV_VARS:$SETENV_SAVED"
end

function _setenv_without_entries -S
    set -l _setenv_list $argv[1]
    set -l _setenv_made SETENV_"$argv[2]"MADE_$_setenv_list
    if test "x$$_setenv_list" = "x$$_setenv_made"
        return 1
    end
    set -l _setenv_head SETENV_"$argv[2]"HEAD_$_setenv_list
    set -l _setenv_tail SETENV_"$argv[2]"TAIL_$_setenv_list
    set -l _setenv_old SETENV_"$argv[2]"OLD_$_setenv_list
    set -l _setenv_before (string split : -- "$$_setenv_old")
    set -l _setenv_entries (string split : -- "$$_setenv_list")
    # Reversed after each side, so that the tail loses the last copy of an entry.
    for _setenv_side in "$$_setenv_head" "$$_setenv_tail"
        for _setenv_entry in (string split -n : -- $_setenv_side)
            set -l _setenv_at (contains -i -- $_setenv_entry $_setenv_entries); or continue
            set -l _setenv_rest $_setenv_entries
            set -e _setenv_rest[$_setenv_at]
            if not contains -- $_setenv_entry $_setenv_before; or contains -- $_setenv_entry $_setenv_rest
                set _setenv_entries $_setenv_rest
            end
        end
        set _setenv_entries $_setenv_entries[-1..1]
    end
    set -l --path _setenv_joined $_setenv_entries
    set _setenv_value "$_setenv_joined"
    test -n "$_setenv_value"
end

function _setenv_outside -S
    if contains -- $argv[1] $SETENV_KEPT_VARS; and not set -q _setenv_ignores_kept
        _setenv_outside_with_kept $argv[1]
        return
    end
    set -l _setenv_holder $argv[1]
    set _setenv_value ''
    if set -q SETENV_VARS; or set -q SETENV_RUN_VARS
        _setenv_adopt
    end
    if contains -- $argv[1] $SETENV_VARS $SETENV_RUN_VARS
        if contains -- $argv[1] $SETENV_UNEXPORTED
            return 1
        else if contains -- $argv[1] $SETENV_LISTS; and _setenv_without_entries $argv[1]
            return 0
        end
        set _setenv_holder SETENV_OLD_$argv[1]
    end
    set _setenv_value "$$_setenv_holder"
    set -qx $_setenv_holder
end

# The rest is called by compiled scripts. They set plain values themselves, as no name is skipped.

# _setenv_begin NAME...
function _setenv_begin -S
    for _setenv_each in $argv
        if set -q $_setenv_each; and _setenv_uncover $_setenv_each; and set -q $_setenv_each
            set -gx SETENV_OLD_$_setenv_each $$_setenv_each
            if set -qx $_setenv_each
                set -gxa SETENV_SAVED $_setenv_each
            else
                set -gxa SETENV_UNEXPORTED $_setenv_each
            end
        end
    end
    set -gx SETENV_VARS $argv
    set -gx SETENV_PROFILE $_setenv_name
    set _setenv_applied "$SETENV_VARS[1]:$SETENV_VARS:$SETENV_SAVED"
    set _setenv_result applied
end

function _setenv_unset
    set -eg $argv[1]
    # A universal variable can only be hidden.
    if set -q $argv[1]
        set -gu $argv[1]
    end
end

function _setenv_extend --argument-names _setenv_list _setenv_head _setenv_tail
    set -l --path _setenv_joined
    for _setenv_each in $_setenv_head "$$_setenv_list" $_setenv_tail
        if test -n "$_setenv_each"
            set -a _setenv_joined $_setenv_each
        end
    end
    set -gxa SETENV_LISTS $_setenv_list
    set -gx $_setenv_list "$_setenv_joined"
    set -gx SETENV_HEAD_$_setenv_list $_setenv_head
    set -gx SETENV_TAIL_$_setenv_list $_setenv_tail
    set -gx SETENV_MADE_$_setenv_list $$_setenv_list
end

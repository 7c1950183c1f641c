# Puts an inherited profile back in force, as a new shell's rc files may have overwritten it.

set -g _setenv_unchecked ''
if set -q SETENV_VARS
    set _setenv_unchecked 1
end

function _setenv_update_new_shell -S
    _setenv_update
    if test -n "$_setenv_unchecked"
        _setenv_resume
    end
end

# What it finds is kept in the list _setenv_found, in the order of _setenv_found_names.
function _setenv_resume -S
    set -l _setenv_resumed_id "$SETENV_ID"
    set -l _setenv_found_names (string split -n ' ' -- $_setenv_unchecked)
    set -l _setenv_occasion 'after direnv'
    set _setenv_unchecked ''
    if not set -q SETENV_VARS; or test -z "$_setenv_resumed_id"
        return 0
    end
    _setenv_adopt
    if contains -- "$_setenv_found_names" '' 1
        set _setenv_found_names $SETENV_VARS
        set _setenv_occasion 'in this new shell'
    end
    set -l _setenv_found
    for _setenv_each in $_setenv_found_names
        if set -qx $_setenv_each
            set -a _setenv_found "=$$_setenv_each"
        else
            set -a _setenv_found ''
        end
    end
    _setenv_bring_active resume; or _setenv_leave
end

function _setenv_report_resumed -S
    set -l _setenv_restored
    if test "x$_setenv_id" != "x$_setenv_resumed_id"
        _setenv_report
        return 0
    end
    set -l _setenv_made_of_others (string split ' ' -- $_setenv_computed)
    for _setenv_each in $_setenv_found_names
        set -l _setenv_is ''
        if set -qx $_setenv_each
            set _setenv_is "=$$_setenv_each"
        end
        if not contains -- $_setenv_found[1] $_setenv_is
            set -a _setenv_restored $_setenv_each
            if test -n "$_setenv_found[1]"; and not contains -- $_setenv_each $_setenv_made_of_others
                set -l _setenv_earlier
                string match -qr '(?s)^=(?<_setenv_earlier>.*)' -- $_setenv_found[1]
                _setenv_set_earlier $_setenv_each "$_setenv_earlier"
            end
        end
        set -e _setenv_found[1]
    end
    if set -q _setenv_restored[1]
        _setenv_say 'restored '(string join ', ' -- $_setenv_restored)" of '"(_setenv_current)"' $_setenv_occasion"
    end
end

function _setenv_looks_overwritten
    set -q SETENV_VARS; or return
    _setenv_adopt
    for _setenv_each in $SETENV_SAVED
        set -l _setenv_old SETENV_OLD_$_setenv_each
        if test "x$$_setenv_each" = "x$$_setenv_old"
            return 0
        end
    end
    for _setenv_each in $SETENV_LISTS
        set -l _setenv_sides SETENV_{HEAD,TAIL}_$_setenv_each
        for _setenv_entry in (string split -n : -- $$_setenv_sides)
            contains -- $_setenv_entry (string split : -- "$$_setenv_each"); or return 0
        end
    end
    return 1
end

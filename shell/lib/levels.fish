# Remembers what was typed in each project that the shell is in. _setenv_outer is a list here.

function _setenv_push
    set -p _setenv_outer $_setenv_project $_setenv_typed $_setenv_typed_in $_setenv_typed_until
    set _setenv_project $argv[1]
    set _setenv_typed ''
    set _setenv_typed_in ''
    set _setenv_typed_until ''
end

function _setenv_pop -S
    set _setenv_project "$_setenv_outer[1]"
    set _setenv_typed "$_setenv_outer[2]"
    set _setenv_typed_in "$_setenv_outer[3]"
    set _setenv_typed_until "$_setenv_outer[4]"
    set _setenv_outer $_setenv_outer[5..]
end

function _setenv_note_typed
    set _setenv_typed -
    if test -n "$SETENV_PROFILE"; and not _setenv_is_kept_alone
        set _setenv_typed "$SETENV_PROFILE"
    end
    set _setenv_typed_in "$SETENV_ORIGIN"
    set _setenv_typed_until "$SETENV_EXPIRES"
    set _setenv_due ''
end

function _setenv_forget_own_choices
    if test "x$_setenv_typed" != x- -a ! -d "$_setenv_typed_in"
        set _setenv_typed ''
    end
    test -n "$_setenv_project"; or return 0
    set -l _setenv_level $_setenv_project $_setenv_typed $_setenv_typed_in $_setenv_typed_until
    _setenv_pop
    _setenv_forget_own_choices
    _setenv_push $_setenv_level[1]
    set _setenv_typed $_setenv_level[2]
    set _setenv_typed_in $_setenv_level[3]
    set _setenv_typed_until $_setenv_level[4]
end

function _setenv_follow -S
    set -l _setenv_around
    _setenv_find_root
    if test "x$_setenv_root" = "x$_setenv_project"
        return 0
    end
    if test -z "$_setenv_project$_setenv_due"
        _setenv_note_typed
    end
    while test -n "$_setenv_project"; and not contains -- $_setenv_project $_setenv_around
        _setenv_pop
    end
    if test "x$_setenv_root" != "x$_setenv_project"
        _setenv_push $_setenv_root
    end
    set _setenv_due 1
    set _setenv_said
end

function _setenv_publish
    if test -n "$_setenv_due"
        return 0
    else if set -q SETENV_VARS; or test -n "$_setenv_project" -a "x$_setenv_typed" = x-
        _setenv_export_levels
    else
        set -eg SETENV_PLACES
    end
end

function _setenv_export_levels
    set -l _setenv_joined $_setenv_project/./$_setenv_typed/./$_setenv_typed_in/./$_setenv_typed_until/./
    for _setenv_each in $_setenv_outer
        set _setenv_joined $_setenv_joined$_setenv_each/./
    end
    set -gx SETENV_PLACES $_setenv_joined
end

if not set -q _setenv_project
    for _setenv_each in _setenv_{project,typed,typed_in,typed_until,due}
        set -g $_setenv_each ''
    end
    set -g _setenv_outer (string split /./ -- "$SETENV_PLACES")[..-2]
    _setenv_pop
end

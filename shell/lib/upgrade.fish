# Takes a shell that still has the wrapper of protocol 1 over to this one.

function _setenv_upgrade_to
    set -g _setenv_upgrade_call $argv
    set -g _setenv_result applied
    set -g _setenv_due 1
end

function _setenv_upgrade
    set -l _setenv_call $_setenv_upgrade_call
    functions -e (functions -an | string match '_setenv_script_*') _setenv_script_
    set -eg _setenv_upgrade_call (set -gn | string match '_setenv_text_*')
    set -g _setenv_project $_setenv_level[1]
    set -g _setenv_typed $_setenv_level[2]
    set -g _setenv_typed_in $_setenv_level[3]
    set -g _setenv_typed_until $_setenv_level[4]
    set -g _setenv_outer $_setenv_level[5..]
    source $_setenv_call[1]
    set _setenv_unchecked ''
    set _setenv_due ''
    if test $_setenv_call[2] = _setenv_hook
        set _setenv_due 1
    end
    $_setenv_call[2..]
end

function _setenv_finish
    _setenv_upgrade
end

function _setenv_settle
    _setenv_upgrade
end

function _setenv_pick
end

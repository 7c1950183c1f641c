# Takes a shell that still has the wrapper of an older protocol over to this one.

function _setenv_upgrade_to -S
    set -q _setenv_upgrade_call; or set -g _setenv_upgrade_call $argv
    function _setenv_pick
    end
    if test "$_setenv_protocol" = 2
        set _setenv_result same
        if test $_setenv_mode = renew
            set -gx SETENV_RENEWS 1
        end
        function _setenv_describe_project
        end
        function _setenv_settle_inside
            return 0
        end
        function _setenv_publish -S
            _setenv_upgrade; or set _setenv_status $status
        end
    else
        set -g _setenv_result applied
        set -g _setenv_due 1
        for _setenv_each in _setenv_finish _setenv_settle
            function $_setenv_each
                set -g _setenv_project $_setenv_level[1]
                set -g _setenv_typed $_setenv_level[2]
                set -g _setenv_typed_in $_setenv_level[3]
                set -g _setenv_typed_until $_setenv_level[4]
                set -g _setenv_outer $_setenv_level[5..]
                set -g _setenv_due ''
                _setenv_upgrade
            end
        end
    end
end

function _setenv_upgrade
    set -l _setenv_call $_setenv_upgrade_call
    functions -e (functions -an | string match '_setenv_script_*') _setenv_script_
    set -eg _setenv_upgrade_call _setenv_kept (set -gn | string match '_setenv_text_*')
    source $_setenv_call[1]
    set _setenv_unchecked ''
    if test $_setenv_call[2] = _setenv_hook
        set _setenv_due 1
    end
    $_setenv_call[2..]
end

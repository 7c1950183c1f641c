# Loaded by the script of a profile that has files, so that no other profile pays for it.

function _setenv_release_at_exit --on-event fish_exit
    for _setenv_each in $SETENV_FILES $SETENV_KEPT_FILES
        /bin/sh $_setenv_lib/lib/folder.sh release $_setenv_each
    end
end

test -z "$_setenv_files"; or set -gx SETENV_FILES $_setenv_files

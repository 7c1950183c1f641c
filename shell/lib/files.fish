# Loaded by the script of a profile that has files, so that no other profile pays for it.

function _setenv_release_at_exit --on-event fish_exit
    /bin/sh $_setenv_lib/lib/folder.sh release "$SETENV_FILES"
end

set -gx SETENV_FILES $_setenv_files

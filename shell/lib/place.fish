# Finds setenv's folder, and the project and the place of the working directory.

set -g _setenv_here /

function _setenv_find_home -S
    set _setenv_user "$HOME"
    if test -n "$SETENV_OLD_HOME"
        set _setenv_user "$SETENV_OLD_HOME"
    end
    switch "$SETENV_HOME:$_setenv_user/"
        case '/*'
            set _setenv_home "$SETENV_HOME"
        case ':/*'
            set _setenv_home $_setenv_user/.setenv
        case '*'
            set _setenv_home /dev/null
    end
end

# Also sets _setenv_around to the root and the directories above it.
function _setenv_find_root -S
    _setenv_find_here
    set _setenv_root ''
    set _setenv_around $_setenv_dirs
    for _setenv_dir in $_setenv_dirs
        if path is -f -- $_setenv_dir/.setenv.toml $_setenv_dir/.setenv.local.toml $_setenv_home/bindings$_setenv_dir/.setenv-binding
            set _setenv_around[-1] /
            set _setenv_root $_setenv_around[1]
            break
        end
        set -e _setenv_around[1]
    end
end

function _setenv_find_place -S
    set _setenv_place $_setenv_root
    if not test . -ef $_setenv_here
        set _setenv_place /dev/null
    end
    if test -n "$_setenv_place"
        return 0
    end
    set -l _setenv_git (path filter -- $_setenv_dirs/.git) $_setenv_dirs[1]/.git
    for _setenv_dir in $_setenv_dirs
        set -l _setenv_matches $_setenv_dir/.env*
        if set -q _setenv_matches[1]
            set _setenv_place $_setenv_dir
            test -n "$_setenv_dir"; or set _setenv_place /
            return 0
        else if test $_setenv_dir/.git = $_setenv_git[1]
            break
        end
    end
    if test -f $_setenv_git[1]
        set _setenv_place $_setenv_here
    end
end

function _setenv_is_same_place
    test "x$argv[1]" = "x$argv[2]"; or test "$argv[1]" -ef "$argv[2]"
end

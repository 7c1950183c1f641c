# Caches the values that were fetched for a profile with "refresh". An entry is three items here.

set -g _setenv_fetches

function _setenv_cache_fetched -S
    set -l _setenv_entries $argv[1] $_setenv_id $argv[2]
    while set -q _setenv_fetches[3]
        if not set -q _setenv_entries[24]; and not _setenv_is_past $_setenv_fetches[1]
            set -a _setenv_entries $_setenv_fetches[1..3]
        end
        set -e _setenv_fetches[1..3]
    end
    set _setenv_fetches $_setenv_entries
end

function _setenv_use_fetched -S
    set -l _setenv_entries $_setenv_fetches
    while set -q _setenv_entries[3]
        if test $_setenv_result = core -a $_setenv_entries[2] = $_setenv_id; and not _setenv_is_past $_setenv_entries[1]
            _setenv_evaluate $_setenv_entries[3] 2>/dev/null
        end
        set -e _setenv_entries[1..3]
    end
end

function _setenv_drop_fetched
    set _setenv_fetches
    return 0
end

function _setenv_drop_stored -S
    test -d $_setenv_home/cache/fetched; or return 0
    /bin/rm -rf -- $_setenv_home/cache/fetched
end

# Runs the scripts that were compiled for a place. Each checks its own freshness first.

set -g _setenv_protocol 3

function _setenv_load -S
    set -l _setenv_place $argv[1]
    set -l _setenv_request $_setenv_user:$argv[2]
    set -l _setenv_file $_setenv_home/cache/places$argv[1]/.setenv-$argv[2].fish
    set -l _setenv_text
    set _setenv_result miss
    if not set -q _setenv_distrusts_cache; and _setenv_is_sound $_setenv_file
        _setenv_source 2>/dev/null
    end
    test $_setenv_result != miss
end

function _setenv_is_sound -S
    test -O $argv[1] -a -r $argv[1] -a $argv[1] -ot $_setenv_home/cache/stamps/born
end

# The rest is called by compiled scripts.

function _setenv_has_names
    set -l _setenv_known $argv[1]/$argv[3..]
    set -l _setenv_matches
    _setenv_match $argv[1..2]
    # A link that leads nowhere matches, but does not exist.
    if path is -v -- / $_setenv_known
        for _setenv_each in $_setenv_known
            test -e $_setenv_each -o -L $_setenv_each; or return
        end
    end
    test (count $_setenv_matches) = (count $_setenv_known)
end

function _setenv_has_length -S
    _setenv_read $argv[1]; and contains -- (string length -- "$_setenv_text") $argv[2..3]
end

function _setenv_has_checksum
    test -f $argv[1] -a -r $argv[1]; and contains -- $argv[2] (PATH=/usr/bin:/bin:"$PATH" command cksum <$argv[1])
end

function _setenv_input -S
    if not _setenv_outside $argv[1]
        test $argv[2] = UNSET
    else if test -z "$_setenv_value"
        test $argv[2] = EMPTY
    else
        test $argv[2] = FILLED -a (string length -- $_setenv_value) -le $argv[3]
    end
end

function _setenv_input_is -S
    _setenv_outside $argv[1]; and contains -- $_setenv_value $argv[2]
end

# The wrapper for fish 3.6 and newer. Source it from config.fish.
# Each file mirrors the one of the same name for bash and zsh, which explains its functions.
# With -S a function sees its caller's variables, as every function does in those shells.

if string match -qr '^([12]|3\.[0-5])\.' -- $version
    echo "Error: setenv needs fish 3.6 or newer, and this is $version." >&2
else
    set -g _setenv_lib (path dirname -- (path resolve -- (status filename | string collect)))
    source $_setenv_lib/lib/fish.fish
    source $_setenv_lib/lib/words.fish
    source $_setenv_lib/lib/place.fish
    source $_setenv_lib/lib/cache.fish
    source $_setenv_lib/lib/state.fish
    source $_setenv_lib/lib/keep.fish
    source $_setenv_lib/lib/levels.fish
    source $_setenv_lib/lib/switch.fish
    source $_setenv_lib/lib/fetched.fish
    source $_setenv_lib/lib/hook.fish
    source $_setenv_lib/lib/resume.fish
    source $_setenv_lib/lib/direnv.fish
    source $_setenv_lib/lib/wrapper.fish
    source $_setenv_lib/lib/prompt.fish
    # First in line, as fish has a completion for its own setenv.
    if not contains -- $_setenv_lib/completions $fish_complete_path
        set -gp fish_complete_path $_setenv_lib/completions
    end
    set -g _setenv_loaded_at (_setenv_clock)
    if _setenv_was_given_command
        _setenv_without_prompt
    end
end

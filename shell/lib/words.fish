# What a command line asks for.

function _setenv_classify -S
    set _setenv_word ''
    set _setenv_call switch
    while set -q argv[1]
        switch $argv[1]
            case --
                set _setenv_call run
                break
            case --config --path --shell --domain --encoding
                set -e argv[1]
            case - ''
                test -n "$_setenv_word"; or set _setenv_word -
            case '-*'
            case '*'
                test -n "$_setenv_word"; or set _setenv_word $argv[1]
        end
        set -e argv[1]
    end
    switch $_setenv_word
        case switch off reload ui
            set _setenv_call switch
        case run plugin
            set _setenv_call run
        case add rm edit import secret deny
            set _setenv_call edit
        case '' list current status show get why diff new export validate init bind \
            unbind allow file git hook doctor completions help self
            set _setenv_call command
    end
end

function _setenv_join -S
    set -l _setenv_joined ''
    set _setenv_choice ''
    if contains -- "$argv[1]" switch
        set -e argv[1]
    end
    for _setenv_each in $argv
        switch $_setenv_each
            case -
                set _setenv_each "$_setenv_previous"
            case ':*'
                set _setenv_each (string split -f1 : -- "$SETENV_PROFILE")$_setenv_each
        end
        switch $_setenv_each
            case '' '-*' ':*' '@*' '*/*' '*+*:*'
                return 0
        end
        if test -n "$_setenv_joined"
            set _setenv_each $_setenv_joined+$_setenv_each
        end
        set _setenv_joined $_setenv_each
    end
    set _setenv_choice $_setenv_joined
end

function _setenv_current
    test -n "$SETENV_PROFILE"; and string match -qr '^[^[:cntrl:]]+\z' -- "$SETENV_BENEATH$SETENV_PROFILE"
    and printf %s $SETENV_BENEATH+ "$SETENV_PROFILE" \n
end

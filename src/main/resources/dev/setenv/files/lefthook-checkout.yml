# For lefthook.yml. PROJECT is one word of sh.
post-checkout:
  commands:
    setenv:
      run: |
        case {3}:{1} in 1:*[!0]*) setenv --path PROJECT file use --by-branch || true ;; esac

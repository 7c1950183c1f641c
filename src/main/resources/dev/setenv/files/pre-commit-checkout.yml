# For the list of repos in .pre-commit-config.yaml. PROJECT is one word of sh.
  - repo: local
    hooks:
      - id: setenv-checkout
        name: setenv file use
        entry: >-
          sh -c 'case $PRE_COMMIT_CHECKOUT_TYPE:$PRE_COMMIT_FROM_REF in 1:*[!0]*)
          setenv --path "$0" file use --by-branch || true ;; esac' PROJECT
        language: system
        stages: [post-checkout]
        always_run: true
        pass_filenames: false
        verbose: true

# For the list of repos in .pre-commit-config.yaml.
  - repo: local
    hooks:
      - id: setenv-scan
        name: setenv secret scan
        entry: setenv secret scan --staged
        language: system
        always_run: true
        pass_filenames: false

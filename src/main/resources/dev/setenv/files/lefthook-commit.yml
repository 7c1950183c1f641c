# For lefthook.yml.
pre-commit:
  commands:
    setenv:
      run: setenv secret scan --staged

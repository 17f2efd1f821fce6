# In what users read, a default would give a new ground the words of an old one.
# The linter has no setting by package, so .ci/run checks those packages again with this file.
version: "2"

linters:
  default: none
  enable:
    - exhaustive
  settings:
    exhaustive:
      default-signifies-exhaustive: false

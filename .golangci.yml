version: "2"

linters:
  default: standard
  enable:
    - copyloopvar
    - depguard
    - errorlint
    - exhaustive
    - gocritic
    - intrange
    - modernize
    - nilerr
    - noctx
    - nolintlint
    - predeclared
    - revive
    - rowserrcheck
    - sqlclosecheck
    - thelper
    - unconvert
    - unparam
    - usestdlibvars
    - usetesting
    - wastedassign
  settings:
    # The layers, from the bottom: rules; money; input; workspace; analysis; report; evidence; month; cmd.
    # A package may use system, words and the layers below it.
    depguard:
      rules:
        duckdb:
          list-mode: lax
          files: ["$all", "!$test", "!${base-path}/internal/workspace/store/**", "!${base-path}/internal/tools/bench/**"]
          deny:
            - {pkg: github.com/duckdb, desc: only the store talks to DuckDB}
            - {pkg: database/sql, desc: only the store talks to DuckDB}
        rules:
          list-mode: lax
          files: ["${base-path}/rules/**", "!$test"]
          deny:
            - {pkg: os, desc: the law needs no disk}
            - {pkg: io/ioutil, desc: the law needs no disk}
            - {pkg: fairroam/, desc: the law stands on nothing else of ours}
        money:
          list-mode: lax
          files: ["${base-path}/internal/money/**", "!$test"]
          allow: [fairroam/rules, fairroam/internal/words, fairroam/internal/money]
          deny:
            - {pkg: os, desc: holds and the ledger reckon with what they are given}
            - {pkg: fairroam/, desc: holds and the ledger know only rules and words}
        render:
          list-mode: lax
          files: ["${base-path}/internal/report/render/**"]
          allow: [fairroam/rules, fairroam/internal/words, fairroam/internal/report/render]
          deny:
            - {pkg: fairroam/, desc: a toolkit knows only rules and words}
        system:
          list-mode: lax
          files: ["${base-path}/internal/system/**", "${base-path}/internal/words/**", "${base-path}/queries/**", "!$test"]
          allow: [fairroam/rules, fairroam/internal/words, fairroam/internal/system]
          deny:
            - {pkg: fairroam/, desc: it is a higher layer}
        input:
          list-mode: lax
          files: ["${base-path}/internal/input/**", "!$test"]
          allow: [fairroam/rules, fairroam/internal/words, fairroam/internal/system, fairroam/internal/money, fairroam/internal/input]
          deny:
            - {pkg: fairroam/, desc: it is a higher layer}
        workspace:
          list-mode: lax
          files: ["${base-path}/internal/workspace/**", "!$test"]
          allow: [fairroam/rules, fairroam/queries, fairroam/internal/words, fairroam/internal/system, fairroam/internal/money, fairroam/internal/input, fairroam/internal/workspace]
          deny:
            - {pkg: fairroam/, desc: it is a higher layer}
        analysis:
          list-mode: lax
          files: ["${base-path}/analysis/**", "!$test"]
          deny:
            - {pkg: fairroam/internal/report, desc: it is a higher layer}
            - {pkg: fairroam/internal/evidence, desc: it is a higher layer}
            - {pkg: fairroam/internal/month, desc: it is a higher layer}
        report:
          list-mode: lax
          files: ["${base-path}/internal/report/**", "!$test"]
          deny:
            - {pkg: fairroam/internal/evidence, desc: it is a higher layer}
            - {pkg: fairroam/internal/month, desc: it is a higher layer}
        reports:
          list-mode: lax
          files: ["$all", "!$test", "!${base-path}/cmd/**"]
          deny:
            - {pkg: fairroam/reports, desc: it is for programs outside this module; use internal/report}
    exhaustive:
      default-signifies-exhaustive: true # but see .ci/exhaustive.yml
  exclusions:
    presets:
      - std-error-handling

formatters:
  enable:
    - gofmt

issues:
  max-issues-per-linter: 0
  max-same-issues: 0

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
    - mnd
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
    # The layers, from the bottom: calendar and words; rules; system; money; input; workspace; analysis; advice; report;
    # evidence; office; cmd. A package may use its own layer and the layers below it.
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
          files: ["${base-path}/rules/**", "${base-path}/internal/calendar/**", "${base-path}/internal/words/**", "!$test"]
          allow: [fairroam/internal/calendar, fairroam/internal/words]
          deny:
            - {pkg: os, desc: the law needs no disk}
            - {pkg: fairroam/, desc: the law needs only dates and words}
        system:
          list-mode: lax
          files: ["${base-path}/internal/system/**", "${base-path}/queries/**", "!$test"]
          allow: [fairroam/internal/calendar, fairroam/internal/words, fairroam/rules, fairroam/internal/system]
          deny:
            - {pkg: fairroam/, desc: it is a higher layer}
        money:
          list-mode: lax
          files: ["${base-path}/internal/money/**", "!$test"]
          allow: [fairroam/internal/calendar, fairroam/internal/words, fairroam/rules, fairroam/internal/money]
          deny:
            - {pkg: os, desc: holds and the ledger reckon with what they are given}
            - {pkg: fairroam/, desc: holds and the ledger know only the rules}
        input:
          list-mode: lax
          files: ["${base-path}/internal/input/**", "!$test"]
          allow: [fairroam/internal/calendar, fairroam/internal/words, fairroam/rules, fairroam/queries, fairroam/internal/system, fairroam/internal/money, fairroam/internal/input]
          deny:
            - {pkg: fairroam/, desc: it is a higher layer}
        workspace:
          list-mode: lax
          files: ["${base-path}/internal/workspace/**", "!$test"]
          allow: [fairroam/internal/calendar, fairroam/internal/words, fairroam/rules, fairroam/queries, fairroam/internal/system, fairroam/internal/money, fairroam/internal/input, fairroam/internal/workspace]
          deny:
            - {pkg: fairroam/, desc: it is a higher layer}
        render:
          list-mode: lax
          files: ["${base-path}/internal/report/render/**", "!$test"]
          allow: [fairroam/internal/calendar, fairroam/internal/words, fairroam/rules, fairroam/internal/report/render]
          deny:
            - {pkg: fairroam/, desc: a toolkit knows only rules and words}
        analysis:
          list-mode: lax
          files: ["${base-path}/analysis/**", "!$test"]
          deny:
            - {pkg: fairroam/internal/advice, desc: it is a higher layer}
            - {pkg: fairroam/internal/report, desc: it is a higher layer}
            - {pkg: fairroam/internal/evidence, desc: it is a higher layer}
            - {pkg: fairroam/internal/office, desc: it is a higher layer}
        advice:
          list-mode: lax
          files: ["${base-path}/internal/advice/**", "!$test"]
          deny:
            - {pkg: fairroam/internal/report, desc: it is a higher layer}
            - {pkg: fairroam/internal/evidence, desc: it is a higher layer}
            - {pkg: fairroam/internal/office, desc: it is a higher layer}
        report:
          list-mode: lax
          files: ["${base-path}/internal/report/**", "!$test"]
          deny:
            - {pkg: fairroam/internal/evidence, desc: it is a higher layer}
            - {pkg: fairroam/internal/office, desc: it is a higher layer}
        evidence:
          list-mode: lax
          files: ["${base-path}/internal/evidence/**", "!$test"]
          deny:
            - {pkg: fairroam/internal/office, desc: it is a higher layer}
        reports:
          list-mode: lax
          files: ["$all", "!$test"]
          deny:
            - {pkg: fairroam/reports, desc: it is for programs outside this module; use internal/report}
    exhaustive:
      default-signifies-exhaustive: true # but see .ci/exhaustive.yml
  exclusions:
    presets:
      - std-error-handling
    rules:
      # In the holds each number is a judgement, so each needs a name and a reason.
      - {linters: [mnd], path-except: ^internal/money/holds/}
      - {linters: [mnd], path: _test\.go}

formatters:
  enable:
    - gofmt

issues:
  max-issues-per-linter: 0
  max-same-issues: 0

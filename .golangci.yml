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
    # The layers, from the bottom: rules; holds and ledger; ingest, packs and tally; store; importer; analysis; report, with render; reports and evidence; cmd.
    depguard:
      rules:
        duckdb:
          list-mode: lax
          files: ["$all", "!$test", "!${base-path}/internal/store/**", "!${base-path}/internal/bench/**"]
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
        render:
          list-mode: lax
          files: ["${base-path}/internal/render/**"]
          allow: [fairroam/rules, fairroam/internal/words, fairroam/internal/render]
          deny:
            - {pkg: fairroam/, desc: a toolkit knows only rules and words}
        holds-and-ledger:
          list-mode: lax
          files: ["${base-path}/internal/holds/**", "${base-path}/internal/ledger/**", "!$test"]
          allow: [fairroam/rules, fairroam/internal/words]
          deny:
            - {pkg: os, desc: they reckon with what they are given}
            - {pkg: fairroam/, desc: they know only rules and words}
        below-store:
          list-mode: lax
          files: ["${base-path}/internal/ingest/**", "${base-path}/internal/table/**", "${base-path}/internal/tap3/**", "${base-path}/internal/value/**", "${base-path}/internal/words/**", "${base-path}/internal/review/**", "${base-path}/internal/disk/**", "${base-path}/internal/progress/**", "${base-path}/internal/prompt/**", "${base-path}/internal/layouts/**", "${base-path}/internal/packs/**", "${base-path}/internal/tally/**", "${base-path}/internal/figures/**", "${base-path}/queries/**"]
          deny:
            - {pkg: fairroam/internal/store, desc: it is a higher layer}
            - {pkg: fairroam/internal/importer, desc: it is a higher layer}
            - {pkg: fairroam/analysis, desc: it is a higher layer}
            - {pkg: fairroam/internal/render, desc: it is a higher layer}
            - {pkg: fairroam/internal/report, desc: it is a higher layer}
            - {pkg: fairroam/internal/evidence, desc: it is a higher layer}
        store:
          list-mode: lax
          files: ["${base-path}/internal/store/**", "!$test"]
          deny:
            - {pkg: fairroam/internal/importer, desc: it is a higher layer}
            - {pkg: fairroam/analysis, desc: it is a higher layer}
            - {pkg: fairroam/internal/render, desc: it is a higher layer}
            - {pkg: fairroam/internal/report, desc: it is a higher layer}
            - {pkg: fairroam/internal/evidence, desc: it is a higher layer}
        below-analysis:
          list-mode: lax
          files: ["${base-path}/internal/importer/**", "!$test"]
          deny:
            - {pkg: fairroam/analysis, desc: it is a higher layer}
            - {pkg: fairroam/internal/render, desc: it is a higher layer}
            - {pkg: fairroam/internal/report, desc: it is a higher layer}
            - {pkg: fairroam/internal/evidence, desc: it is a higher layer}
        analysis:
          list-mode: lax
          files: ["${base-path}/analysis/**", "!$test"]
          deny:
            - {pkg: fairroam/internal/render, desc: it is a higher layer}
            - {pkg: fairroam/internal/report, desc: it is a higher layer}
            - {pkg: fairroam/internal/evidence, desc: it is a higher layer}
        report:
          list-mode: lax
          files: ["${base-path}/internal/report/**"]
          deny:
            - {pkg: fairroam/internal/evidence, desc: it is a higher layer}
        reports:
          list-mode: lax
          files: ["$all", "!$test", "!${base-path}/cmd/**"]
          deny:
            - {pkg: fairroam/reports, desc: it is for commands and outsiders; use internal/report}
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

version: "2"
run:
  build-tags: [site]
linters:
  default: standard
  enable: [errorlint, gocognit, gocritic, lll, misspell, nilerr, revive, unconvert, unparam, wastedassign]
  settings:
    gocognit:
      min-complexity: 20 # 98% of the functions of golang/geo's s2 keep to this, and 93% of orb's.
    gocritic:
      disable-all: true
      enabled-checks: [ruleguard]
      settings:
        ruleguard:
          failOn: all
          rules: "${base-path}/internal/tools/lint/rules.go"
    lll:
      line-length: 120
      tab-width: 4
    revive:
      rules:
        - name: exported
        - name: package-comments
        - name: context-as-argument
        - name: error-return
        - name: unreachable-code
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
  uniq-by-line: false

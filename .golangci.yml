version: "2"
run:
  build-tags: [browser, install]
linters:
  enable:
    - bodyclose
    - errorlint
    - forbidigo
    - gocritic
    - gocognit
    - nilerr
    - nolintlint
    - revive
    - unconvert
    - unparam
    - wastedassign
  settings:
    errcheck:
      exclude-functions: [fmt.Fprint, fmt.Fprintf, fmt.Fprintln]
    forbidigo:
      forbid:
        - pattern: ^(float(32|64)|.*\.(ParseFloat|NewFromFloat.*|InexactFloat64|Float64))$
          msg: no figure may pass through a float
        - pattern: \.Div$
          msg: Div has already rounded at 16 places; use one DivRound
    gocognit:
      min-complexity: 30
    nolintlint:
      require-explanation: true
      require-specific: true
  exclusions:
    rules:
      # What is deferred here was only read, or is a scratch folder.
      - linters: [errcheck]
        source: ^\s*defer .*(Close|RemoveAll)\(
formatters:
  enable: [gofmt]
issues:
  max-same-issues: 0
  max-issues-per-linter: 0

# A secret may cross from a changed file into any other, so each hook scans the whole repository.
- id: hushflow
  name: hushflow
  description: Proves that no secret reaches a log. Builds Hushflow, which needs Rust.
  entry: hushflow scan
  language: python
  files: '(\.java|(^|/)(hushflow\.toml|lombok\.config))$'
  pass_filenames: false
  require_serial: true

- id: hushflow-installed
  name: hushflow
  description: Proves that no secret reaches a log, with the `hushflow` that is on PATH.
  entry: hushflow scan
  language: system
  files: '(\.java|(^|/)(hushflow\.toml|lombok\.config))$'
  pass_filenames: false
  require_serial: true

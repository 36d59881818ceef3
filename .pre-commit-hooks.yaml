- id: zvlint
  name: zvlint
  description: Finds refcount and copy-on-write bugs in PHP extensions
  language: script
  entry: bin/zvlint check
  files: \.([cChH]|cc|cp|hh|[ch](pp|xx|\+\+)|[CH]PP|inl|[it]pp|tcc|java)$|(^|/)zvlint(\.toml|-baseline\.txt)$
  # One process reads the project once, and uses every core itself.
  require_serial: true

- id: zvlint
  name: zvlint
  description: Finds refcount and copy-on-write bugs in PHP extensions
  language: script
  entry: bin/zvlint check
  files: \.(c|cc|cpp|cxx|h|hh|hpp|hxx|java)$
  # One process reads the project once, and uses every core itself.
  require_serial: true

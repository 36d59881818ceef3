name: zvlint
description: Finds refcount and copy-on-write bugs in PHP extensions
branding:
  icon: search
  color: purple

inputs:
  paths:
    description: Files and folders to check, one a line. By default, the whole checkout.
    required: false
  php:
    description: The PHP version to read the code as. By default, that of zvlint.toml, or 8.2.
    required: false
  fail-on:
    description: The least level that fails the step (note, warning, error or never).
    required: false
  confidence:
    description: The least confidence of the findings to report (high, medium or low).
    required: false
  args:
    description: More flags for `zvlint check`, separated by spaces.
    required: false
  sarif-file:
    description: Where to write the SARIF report.
    required: false
    default: zvlint.sarif

outputs:
  sarif-file:
    description: The SARIF report. Empty if none could be written.
    value: ${{ steps.check.outputs.sarif-file }}

runs:
  using: composite
  steps:
    - id: check
      shell: bash
      run: sh "$GITHUB_ACTION_PATH/libexec/action"
      env:
        INPUT_PATHS: ${{ inputs.paths }}
        INPUT_PHP: ${{ inputs.php }}
        INPUT_FAIL_ON: ${{ inputs.fail-on }}
        INPUT_CONFIDENCE: ${{ inputs.confidence }}
        INPUT_ARGS: ${{ inputs.args }}
        INPUT_SARIF_FILE: ${{ inputs.sarif-file }}

name: zvlint
description: Finds refcount and copy-on-write bugs in PHP extensions
branding:
  icon: search
  color: purple

inputs:
  paths:
    description: Files, folders and globs to check, one a line. By default, the whole checkout.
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
  since:
    description: >-
      Report only the findings that are new since this commit, which is fetched if need be.
      `pull-request` means the base of the pull request, and no limit on other events.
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
    - id: locate
      shell: bash
      run: sh "$GITHUB_ACTION_PATH/libexec/action-build" locate
    # Restored and saved apart: actions/cache saves nothing from a job that has failed.
    - id: restore
      uses: actions/cache/restore@v4
      with:
        path: ${{ steps.locate.outputs.folder }}
        key: zvlint-${{ runner.os }}-${{ runner.arch }}-${{ steps.locate.outputs.sum }}
    - shell: bash
      run: sh "$GITHUB_ACTION_PATH/libexec/action-build" build
      env:
        ACTION_REPOSITORY: ${{ github.action_repository }}
    - if: ${{ steps.restore.outputs.cache-hit != 'true' }}
      uses: actions/cache/save@v4
      with:
        path: ${{ steps.locate.outputs.folder }}
        key: ${{ steps.restore.outputs.cache-primary-key }}
    - id: check
      shell: bash
      run: sh "$GITHUB_ACTION_PATH/libexec/action"
      env:
        INPUT_PATHS: ${{ inputs.paths }}
        INPUT_PHP: ${{ inputs.php }}
        INPUT_FAIL_ON: ${{ inputs.fail-on }}
        INPUT_CONFIDENCE: ${{ inputs.confidence }}
        INPUT_SINCE: ${{ inputs.since }}
        INPUT_ARGS: ${{ inputs.args }}
        INPUT_SARIF_FILE: ${{ inputs.sarif-file }}
        PULL_REQUEST_BASE: ${{ github.event.pull_request.base.sha }}

name: TocHooks
description: Fail when a Markdown table of contents is stale, with an annotation on its line and the repair in the job summary.
branding:
  icon: list
  color: blue
inputs:
  paths:
    description: Files, folders or globs to check, one a line or parted by spaces.
    default: .
  args:
    description: More flags for tochooks, such as --max-level 3. Quotes work; nothing is expanded.
    default: ""
runs:
  using: composite
  steps:
    - shell: bash
      run: bash "$GITHUB_ACTION_PATH/action/run.sh"
      env:
        INPUT_PATHS: ${{ inputs.paths }}
        INPUT_ARGS: ${{ inputs.args }}

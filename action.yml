name: TocHooks
description: Fail when a Markdown table of contents is stale, with an annotation on its line and the fix in the job summary.
branding:
  icon: list
  color: blue
inputs:
  paths:
    description: Files, folders or globs to check, one on each line or separated by spaces.
    default: .
  args:
    description: More flags for tochooks, such as --max-level 3. Quotes work; nothing is expanded.
    default: ""
  since:
    description: Report only the links that broke after this revision, or with "auto" after the base of the pull request or push.
    default: ""
runs:
  using: composite
  steps:
    - shell: bash
      run: bash "$GITHUB_ACTION_PATH/action/run.sh"
      env:
        INPUT_PATHS: ${{ inputs.paths }}
        INPUT_ARGS: ${{ inputs.args }}
        INPUT_SINCE: ${{ inputs.since }}
        EVENT_BEFORE: ${{ github.event.before }}
        EVENT_BASE_BRANCH: ${{ github.event.pull_request.base.ref }}
        EVENT_QUEUE_BASE: ${{ github.event.merge_group.base_sha }}
        EVENT_DEFAULT_BRANCH: ${{ github.event.repository.default_branch }}

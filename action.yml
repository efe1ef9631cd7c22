# docs/guides/ci.md shows how to use it. It has not run on GitHub.
name: addressable-rules
description: Checks that the Unity Addressables files in a pull request follow the project's rules.

inputs:
  project:
    description: The Unity project's folder.
    default: .
  config:
    description: The rule file. Set this only if the file has an unusual name or is not in the project folder.
    default: ''
  since:
    description: Report only problems introduced after the branch left this git ref. Leave it empty to check the whole project.
    default: ${{ github.base_ref && format('origin/{0}', github.base_ref) || '' }}
  strict:
    description: If true, warnings fail the job too.
    default: 'false'
  diff:
    description: A git ref, such as the last release. The job's summary then shows what changed after it.
    default: ''
  build:
    description: The catalog.json, catalog.bin or buildlayout.json of that release. The summary and the budget then use built sizes.
    default: ''
  max-download:
    description: A size, such as 50MiB. The job fails if players of that release must download more.
    default: ''

runs:
  using: composite
  steps:
    - name: Build addrules
      shell: bash
      working-directory: ${{ github.action_path }}
      run: npm ci --no-audit --no-fund

    # Inputs go through the environment, so that a branch's name is never read as shell code.
    - name: Check
      shell: bash
      env:
        PROJECT: ${{ inputs.project }}
        CONFIG: ${{ inputs.config }}
        SINCE: ${{ inputs.since }}
        STRICT: ${{ inputs.strict == 'true' && '--strict' || '' }}
      run: |
        node "$GITHUB_ACTION_PATH/dist/bin/addrules.js" check --format github --project="$PROJECT" \
          ${CONFIG:+"--config=$CONFIG"} ${SINCE:+"--since=$SINCE"} ${STRICT:+"$STRICT"}

    - name: Summarise the changes
      if: ${{ !cancelled() && inputs.diff != '' }}
      shell: bash
      env:
        PROJECT: ${{ inputs.project }}
        CONFIG: ${{ inputs.config }}
        REF: ${{ inputs.diff }}
        BUILD: ${{ inputs.build }}
        MAX_DOWNLOAD: ${{ inputs.max-download }}
      # Exit code 1 is a finding, which the summary shows. Whether the job fails is for the other steps to say.
      run: |
        node "$GITHUB_ACTION_PATH/dist/bin/addrules.js" diff --format markdown --project="$PROJECT" \
          ${CONFIG:+"--config=$CONFIG"} ${BUILD:+"--build=$BUILD"} ${MAX_DOWNLOAD:+"--max-download=$MAX_DOWNLOAD"} \
          -- "$REF" >> "$GITHUB_STEP_SUMMARY" || [ $? = 1 ]

    - name: Check the download budget
      if: ${{ !cancelled() && inputs.max-download != '' }}
      shell: bash
      env:
        PROJECT: ${{ inputs.project }}
        CONFIG: ${{ inputs.config }}
        REF: ${{ inputs.diff }}
        BUILD: ${{ inputs.build }}
        MAX_DOWNLOAD: ${{ inputs.max-download }}
      # Other findings give exit code 1 too, and only the budget may fail this step.
      run: |
        if [ -z "$REF" ]; then
          echo '::error title=addrules::The input max-download needs the input diff. Set diff to the git ref of your release.'
          exit 2
        fi
        result=$(node "$GITHUB_ACTION_PATH/dist/bin/addrules.js" diff --json --project="$PROJECT" \
          ${CONFIG:+"--config=$CONFIG"} ${BUILD:+"--build=$BUILD"} --max-download="$MAX_DOWNLOAD" -- "$REF") || [ $? = 1 ]
        node -e '
          const { findings } = JSON.parse(require("node:fs").readFileSync(0, "utf8"));
          const finding = findings.find(({ id }) => id === "over-budget");
          if (finding) console.log(`::${finding.severity} title=over-budget::Players must download more than max-download. See the summary of this job.`);
          process.exitCode = finding?.severity === "error" ? 1 : 0;
        ' <<< "$result"

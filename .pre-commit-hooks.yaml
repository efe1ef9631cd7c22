- id: addrules
  name: Addressables follow the rules
  description: Runs "addrules check --staged". For a Unity project in a subfolder, give args [--project, FOLDER].
  entry: addrules check --staged
  language: node
  # addrules finds the changes itself. It asks for these two files, which rarely change, only to recognise --all-files:
  # pre-commit then passes them although they are not staged.
  files: (^|/)(ProjectSettings/ProjectVersion\.txt|\.pre-commit-config\.yaml)$
  require_serial: true
  # A commit that only deletes files has none to pass.
  always_run: true
  stages: [pre-commit, pre-merge-commit]
  minimum_pre_commit_version: 3.2.0

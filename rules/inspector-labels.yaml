# yaml-language-server: $schema=addrules.schema.json
#
# Lets artists decide in the Inspector, with the asset labels at its foot.
#   Assets/Art/Intro.png, labelled Remote  ->  group Remote, address Intro
#   any entry whose asset is labelled Preload  ->  label preload
# An asset that loses the label Remote loses its entry at the next "addrules apply". The last one needs --force.
name: Inspector labels
allowGroupCreation: true
owns: [Remote]
rules:
  - assetLabel: Remote
    type: file
    group: Remote
    simplified: true

  - assetLabel: Preload
    labelsOnly: true
    staticLabels: [preload]

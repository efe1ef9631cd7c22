# yaml-language-server: $schema=addrules.schema.json
#
# Lets artists choose what is Addressable, with the asset labels at the bottom of the Inspector.
#   Assets/Art/Intro.png, labelled Remote  ->  group Remote, address Intro
#   any entry whose asset is labelled Preload  ->  label preload
# If you remove the label Remote from an asset, the next "addrules apply" removes its entry.
# To remove the last of these entries, run "addrules apply --force": a rule that matches nothing looks like a mistake.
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
    labels: [preload]

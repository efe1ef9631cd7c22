# yaml-language-server: $schema=addrules.schema.json
#
# Puts assemblies that the game loads as data, and their debug symbols, in their own group.
# This is for tools such as HybridCLR and ILRuntime.
#   Assets/HotUpdate/Game.Logic.dll.bytes  ->  group Hot Update, address Game.Logic.dll, label hot-update-dll
name: Hot-update code
allowGroupCreation: true
rules:
  - regex: '^Assets/.+\.(?<kind>dll|pdb)\.bytes$'
    type: file
    group: Hot Update
    simplified: true
    labels: ['hot-update-${kind}']

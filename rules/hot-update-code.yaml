# yaml-language-server: $schema=addrules.schema.json
#
# Assemblies that ship as data, for HybridCLR, ILRuntime and the like, with their debug symbols.
#   Assets/HotUpdate/Game.Logic.dll.bytes  ->  group Hot Update, address Game.Logic.dll, label hot-update-dll
name: Hot-update code
allowGroupCreation: true
rules:
  - regex: '^Assets/.+\.(?<kind>dll|pdb)\.bytes$'
    type: file
    group: Hot Update
    simplified: true
    labels: ['hot-update-${kind}']

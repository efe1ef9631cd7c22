# yaml-language-server: $schema=addrules.schema.json
#
# Makes a group for each folder that is directly in Assets/Content.
#   Assets/Content/Weapons/Swords/Claymore.prefab  ->  group Weapons, address Weapons/Swords/Claymore
name: Group per folder
allowGroupCreation: true
rules:
  - glob: Assets/Content/*/**
    type: file
    group: ${PATH[2]}
    address: ${RELATIVE}

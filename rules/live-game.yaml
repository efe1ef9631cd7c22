# yaml-language-server: $schema=addrules.schema.json
#
# The whole layout of a game that downloads content after it is installed. Copy this file to addrules.yaml.
#   Assets/Game/Core/UI/Title.prefab     ->  local group Core, address core/UI/Title
#   Assets/Game/Chapters/01/Cave.unity   ->  remote group Chapter-01, address chapters/01/Cave, label chapter-01
#   Assets/Game/Locales/ja/Intro.ogg     ->  remote group Locale-ja, address locale/Intro, label locale-ja
#   Assets/Game/Variants/hd/Sky.png      ->  remote group Variants-hd, address art/Sky, label hd
# To fill the group Shared, run "addrules analyze --fix --group Shared".
# Addressables keeps one set of group settings for all platforms.
allowGroupCreation: true

groups:
  - name: [Core, Shared]
    paths: Local
    packing: together
    preventUpdates: true

  - name: Variants-*
    packing: separately

  - name: [Chapter-*, Locale-*, Variants-*]
    paths: Remote
    packing: together
    preventUpdates: false
    crc: uncached

rules:
  - name: Core
    glob: Assets/Game/Core/**
    type: [prefab, scene, asset]
    group: Core
    address: core/${RELATIVE}

  - name: Chapters
    glob: Assets/Game/Chapters/*/**
    type: [prefab, scene, asset]
    group: Chapter-${PATH[3]}
    address: chapters/${RELATIVE}
    labels: ['chapter-${PATH[3]}']

  - name: Locales
    glob: Assets/Game/Locales/*/*
    type: file
    group: Locale-${PATH[3]}
    address: locale/${NAME}
    labels: ['locale-${PATH[3]}']

  - name: Variants
    glob: Assets/Game/Variants/{hd,sd}/*
    type: file
    group: Variants-${PATH[3]}
    address: art/${NAME}
    labels: ['${PATH[3]}']

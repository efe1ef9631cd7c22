# yaml-language-server: $schema=addrules.schema.json
#
# Puts the art that the scenes use in one group, so that it is not copied into the bundle of each scene.
#   Assets/Art/Stone.mat, used by a prefab in Assets/Scenes/Keep.unity  ->  group Scene Art
# When no scene uses an asset any more, its entry is removed.
name: Shared by scenes
allowGroupCreation: true
owns: [Scene Art]
rules:
  - usedBy: Assets/Scenes/**/*.unity
    type: [texture, material, model, audio]
    exclude: '**/Resources/**'
    group: Scene Art

# yaml-language-server: $schema=addrules.schema.json
#
# The art that the scenes use goes in one group, so that no scene's bundle takes a copy of it.
#   Assets/Art/Stone.mat, used by a prefab in Assets/Scenes/Keep.unity  ->  group Scene Art
# An asset that no scene uses any more loses its entry.
name: Shared by scenes
allowGroupCreation: true
owns: [Scene Art]
rules:
  - usedBy: Assets/Scenes/**/*.unity
    type: [texture, material, model, audio]
    exclude: '**/Resources/**'
    group: Scene Art

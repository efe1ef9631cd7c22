# yaml-language-server: $schema=addrules.schema.json
#
# A group for each scene in Assets/Scenes, so that each one downloads and unloads by itself.
#   Assets/Scenes/World/Forest.unity  ->  group Scene-Forest, address Forest, label scene
# A scene that is enabled in the build's scene list is left alone, with a warning. Name it in "exclude".
name: Group per scene
allowGroupCreation: true
rules:
  - glob: Assets/Scenes/**/*.unity
    group: Scene-${NAME}
    simplified: true
    staticLabels: [scene]

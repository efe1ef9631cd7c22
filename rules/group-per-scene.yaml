# yaml-language-server: $schema=addrules.schema.json
#
# Makes a group for each scene in Assets/Scenes, so that each scene can be downloaded and unloaded separately.
#   Assets/Scenes/World/Forest.unity  ->  group Scene-Forest, address Forest, label scene
# A scene that is enabled in the build's scene list cannot be Addressable. It gets a warning and no entry.
# Add such a scene to the rule's "exclude" to stop the warning.
name: Group per scene
allowGroupCreation: true
rules:
  - glob: Assets/Scenes/**/*.unity
    group: Scene-${NAME}
    simplified: true
    labels: [scene]

# yaml-language-server: $schema=addrules.schema.json
#
# Puts the ScriptableObjects of one class in a group, wherever they are in the project.
#   Assets/Shop/Iron Sword.asset  ->  group Items, address items/iron-sword, label item
# Replace ItemData with your own class. Classes that derive from it match too.
# Saved games may contain these addresses, so "addressMode: create" keeps an address when its asset is renamed.
name: Group per class
allowGroupCreation: true
rules:
  - glob: Assets/**/*.asset
    class: ItemData
    group: Items
    address: items/${NAME|kebab}
    addressMode: create
    labels: [item]

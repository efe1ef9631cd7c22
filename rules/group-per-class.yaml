# yaml-language-server: $schema=addrules.schema.json
#
# ScriptableObjects by their class, wherever they lie. Put your own class in place of ItemData; derived ones count too.
#   Assets/Shop/Iron Sword.asset  ->  group Items, address items/iron-sword, label item
# Saved games may hold these addresses, so a rename does not change them.
name: Group per class
allowGroupCreation: true
rules:
  - glob: Assets/**/*.asset
    class: ItemData
    group: Items
    address: items/${NAME|kebab}
    addressMode: create
    staticLabels: [item]

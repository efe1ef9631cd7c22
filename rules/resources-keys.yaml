# yaml-language-server: $schema=addrules.schema.json
#
# Addresses as Resources.Load spells its keys, for code that moves from Resources to Addressables.
# Rename each Resources folder to Resources_moved first, as Unity does, or its assets ship twice.
#   Assets/Game/Resources_moved/UI/Coin.png  ->  the default group, address UI/Coin
# Resources.Load ignores letter case, and Addressables does not. If your code relies on that, use ${key|lower}.
name: Resources keys
rules:
  - regex: '^Assets/(.+/)?Resources_moved/(?<key>.+?)(\.[^./]+)?$'
    type: file
    address: ${key}

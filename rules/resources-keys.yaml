# yaml-language-server: $schema=addrules.schema.json
#
# Uses the paths that you passed to Resources.Load as addresses, so that your code can keep its strings.
#   Assets/Game/Resources_moved/UI/Coin.png  ->  the default group, address UI/Coin
# First move your assets from Resources to a folder named Resources_moved. Otherwise the build includes them twice.
# Leave the files of plug-ins, such as the settings of TextMesh Pro and DOTween, in Resources.
# Resources.Load ignores letter case, but Addressables does not. If your code relies on that, write ${key|lower} below,
# and pass lower-case strings when you load.
name: Resources keys
rules:
  - regex: '^Assets/(.+/)?Resources_moved/(?<key>.+?)(\.[^./]+)?$'
    type: file
    address: ${key}

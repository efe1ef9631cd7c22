# yaml-language-server: $schema=addrules.schema.json
#
# The variants of an asset in "hd" and "sd" folders get the same address, and different labels.
#   Assets/Art/hd/Hero/Face.png  ->  group Variants-hd, address Art/Hero/Face, label hd
# To load one variant, pass its address and its label with Addressables.MergeMode.Intersection.
name: Variants by label
allowGroupCreation: true
rules:
  - regex: '^Assets/(?<before>(.+/)?)(?<variant>hd|sd)/(?<rest>.+?)(\.[^./]+)?$'
    ignoreCase: true
    type: file
    group: Variants-${variant|lower}
    address: ${before}${rest}
    labels: ['${variant|lower}']

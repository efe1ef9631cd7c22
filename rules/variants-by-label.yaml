# yaml-language-server: $schema=addrules.schema.json
#
# Variants in "hd" and "sd" folders share an address, and a label tells them apart.
#   Assets/Art/hd/Hero/Face.png  ->  group Variants-hd, address Art/Hero/Face, label hd
# Load one by both keys, with Addressables.MergeMode.Intersection.
name: Variants by label
allowGroupCreation: true
rules:
  - regex: '^Assets/(?<before>(.+/)?)(?<variant>hd|sd)/(?<rest>.+?)(\.[^./]+)?$'
    ignoreCase: true
    type: file
    group: Variants-${variant|lower}
    address: ${before}${rest}
    labels: ['${variant|lower}']

# yaml-language-server: $schema=addrules.schema.json
#
# Labels every entry with its group, those made by hand too, so that the game can download a group by one key.
#   any entry in Chapter 2  ->  label group-chapter-2
name: Label per group
rules:
  - labelsOnly: true
    labels: ['group-${GROUP|kebab}']

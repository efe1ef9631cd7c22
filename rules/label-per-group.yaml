# yaml-language-server: $schema=addrules.schema.json
#
# Labels every entry with the name of its group, so that the game can download a whole group with one key.
# Entries that were made by hand get the label too.
#   any entry in the group Chapter 2  ->  label group-chapter-2
name: Label per group
rules:
  - labelsOnly: true
    labels: ['group-${GROUP|kebab}']

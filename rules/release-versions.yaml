# yaml-language-server: $schema=addrules.schema.json
#
# Keeps the content of later releases out of the build. Change "versions" for each release.
# '[1.0,2.0)' includes 1.0 and every later version before 2.0.
#   Assets/Events/1.2/Banner.png  ->  group Events, address events/1.2/Banner
#   Assets/Events/2.0/Banner.png  ->  no entry
name: Release versions
allowGroupCreation: true
owns: [Events]
versions: '[1.0,2.0)'
rules:
  - glob: Assets/Events/*/**
    type: file
    version: ${PATH[2]}
    group: Events
    address: events/${RELATIVE}

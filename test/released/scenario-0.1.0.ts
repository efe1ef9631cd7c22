// A project whose rule files use every key of 0.1.0, and a day's commands on it.
import { uses } from '../pure/analyze/samples.js';
import { makeProject } from '../support/project.js';
import { importerSettingsText } from '../support/unity-text.js';

const RULES = `# yaml-language-server: $schema=node_modules/addressable-rules/rules/addrules.schema.json
lists:
  - name: Art
    allowGroupCreation: true
    owns: [UI-*]
    rules:
      - {glob: Assets/**/WIP/**, skip: true}
      - name: Sprites
        wildcard: assets/ui/*
        ignoreCase: true
        type: [texture]
        exclude: ['*_old.png']
        group: UI-\${PATH[-1]}
        simplified: true
        labelMode: replace
        staticLabels: ['$ui']
      - regex: '^Assets/Characters/(?<who>[^/]+)/(.+)\\.prefab$'
        group: \${who}
        address: \${who|lower}/\${NAME|kebab}.$<EXT>
        labels: [character, '\${who|upper}']
        template: Separately
        templateMode: always
  - Tools/audio.json
  - Assets/Importer.asset
  - enabled: false
    rules: [{wildcard: Assets/UI/Icons/kept_old.png}]
checks:
  unused-rule: error
  dangling-entry: {severity: warning, ignore: [Assets/Legacy/**]}
  address-pattern: {pattern: '^[^ ]+$'}
  unknown-key: warning
keys: {file: Assets/Keys.cs, namespace: Game, class: Keys}
`;

const [KNIGHT, WITCH] = ['Assets/Characters/Knight/Old Sword.prefab', 'Assets/Characters/Witch/Broom.prefab'];
const ICONS = ['coin', 'gone_old', 'kept_old', 'WIP/draft'].map((name) => `Assets/UI/Icons/${name}.png`);

export const releasedProject = () =>
  makeProject({
    assets: {
      ...Object.fromEntries(
        [...ICONS, 'Assets/Audio/Main Theme.wav', 'Assets/Maps/Cave.unity'].map((path) => [path, '']),
      ),
      [KNIGHT]: uses('Assets/Wood.png'),
      [WITCH]: uses('Assets/Wood.png'),
      'Assets/Wood.png': 'pixels',
      'Assets/Loader.cs': 'class Loader { void Load() { Addressables.LoadAssetAsync<Sprite>("con"); } }',
      'Assets/Importer.asset': importerSettingsText([{ path: 'Assets/Maps/*.unity', group: 'Maps', simplified: 1 }]),
    },
    groups: { 'UI-Icons': ICONS.slice(1, 3), Empty: [] },
    templates: { 'Packed Assets': {}, Separately: { bundleMode: 1 } },
    rules: RULES,
    files: { 'Tools/audio.json': '{"rules": [{"wildcard": "Assets/Audio/*.wav", "compat": true}]}' },
  });

export const COMMANDS = [
  ['check'],
  ['explain', KNIGHT],
  ['explain', ICONS[3]],
  ['apply', '--dry-run', 'Assets/UI'],
  ['apply'],
  ['check', '--strict'],
  ['analyze'],
  ['analyze', '--fix'],
  ['clean', '--empty-groups', '--unused-labels'],
  ['keys'],
  ['apply', 'Assets/Nowhere'],
];

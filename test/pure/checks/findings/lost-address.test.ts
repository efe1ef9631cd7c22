import { diffTable, setEntries } from '../../analyze/diff-table.js';
import { schemaFile } from '../../../support/project-files.js';

const [HERO, GEM, FOLDER] = ['Assets/Hero.prefab', 'Assets/Items/gem.png', 'Assets/Items'];
const hero = { path: HERO, address: 'hero', labels: ['cast'] };
const items = { path: FOLDER, address: 'items' };
const shipped = (rest = {}) => ({ assets: [HERO, GEM], groups: { Cast: [hero], Items: [items], Spare: [] }, ...rest });
const entries = (groups) => (project) => setEntries(project, groups);
const switchOff = (field) => (project) => project.edit(schemaFile('Cast'), '  m_Timeout', `  ${field}: 0\n  m_Timeout`);

diffTable('lost-address', [
  [
    'another address',
    shipped(),
    entries({ Cast: [{ ...hero, address: 'knight' }] }),
    [{ severity: 'error', paths: [HERO], message: `${HERO} now has the address "knight", in the group "Cast"` }],
  ],
  [
    'no entry',
    shipped(),
    entries({ Cast: [] }),
    [
      {
        message: `"hero" was in the release v1, but is gone now. Code or saved data that still loads it will fail. ${HERO} is no longer`,
      },
      { message: 'The label "cast"' },
    ],
  ],
  ['another group', shipped(), entries({ Cast: [], Spare: [hero] }), []],
  ['a move', shipped(), (project) => project.move(HERO, 'Assets/Knight.prefab'), []],
  [
    'another asset has the keys',
    shipped(),
    entries({ Cast: [], Spare: [{ ...hero, path: GEM }] }),
    [{ message: '"items/gem.png"' }],
  ],
  [
    'an address that is a label now',
    shipped(),
    entries({ Cast: [{ ...hero, address: 'cast', labels: ['cast'] }] }),
    [{ message: '"hero"' }],
  ],
  [
    'a label that is an address now',
    shipped(),
    entries({ Cast: [{ ...hero, labels: [] }], Spare: [{ path: GEM, address: 'cast' }] }),
    [{ message: '"items/gem.png"' }],
  ],
  [
    'a label that no entry has',
    shipped(),
    entries({ Cast: [{ ...hero, labels: [] }] }),
    [{ message: `${HERO} no longer has it` }],
  ],
  [
    'a deleted asset whose entry stays',
    shipped(),
    (project) => project.remove(HERO),
    [{ message: `${HERO} was deleted` }, { message: 'label' }],
  ],
  ['an entry that had no asset then either', shipped({ assets: [GEM] }), entries({ Cast: [] }), []],
  [
    'a file that is renamed in a folder entry',
    shipped(),
    (project) => project.move(GEM, `${FOLDER}/ruby.png`),
    [{ paths: [`${FOLDER}/ruby.png`], message: `moved from ${GEM}, now has the address "items/ruby.png"` }],
  ],
  ['a file that is deleted from one', shipped(), (project) => project.remove(GEM), [{ paths: [GEM] }]],
  [
    'another address for the folder, whose own was no key',
    shipped(),
    entries({ Items: [{ ...items, address: 'loot' }] }),
    [{ message: '"items/gem.png"' }],
  ],
  [
    'a group that is no longer built',
    shipped(),
    (project) => project.edit(schemaFile('Cast'), 'm_IncludeInBuild: 1', 'm_IncludeInBuild: 0'),
    [{ message: 'still has it, but the group "Cast" is not built' }, { message: 'label' }],
  ],
  [
    'labels that are left out of the catalog',
    shipped(),
    switchOff('m_IncludeLabelsInCatalog'),
    [{ message: 'The label' }],
  ],
  [
    'an address that the release left out',
    shipped({ prepare: switchOff('m_IncludeAddressInCatalog') }),
    entries({ Cast: [{ ...hero, address: 'knight' }] }),
    [],
  ],
  [
    'an isolated duplicate',
    shipped({ groups: { 'Duplicate Asset Isolation': [HERO] } }),
    (project) => project.remove(HERO),
    [],
  ],
  [
    'an exempt asset',
    shipped({ rules: { checks: { 'lost-address': { ignore: [HERO] } } } }),
    entries({ Cast: [] }),
    [],
  ],
]);

import { findingTable } from '../../../support/finding-table.js';

const mismatch = (fields) => ({
  has: () => false,
  unsearched: [],
  caseMismatches: () => [{ folder: false, withMeta: true, twice: false, ...fields }],
});

findingTable('case-clash', [
  ['one name in two folders', { assets: ['Assets/A/a.png', 'Assets/B/A.png'] }, []],
  [
    'two files',
    { assets: ['Assets/Title.png', 'Assets/title.png', 'Assets/TITLE-2.png'] },
    [
      {
        severity: 'warning',
        paths: ['Assets/Title.png', 'Assets/title.png'],
        message:
          '"git mv Assets/title.png Assets/title-3.png", then "git mv Assets/title.png.meta Assets/title-3.png.meta"',
      },
    ],
  ],
  [
    'two folders are one finding',
    { assets: ['Assets/Été 1.0/a.png', 'Assets/été 1.0/a.png'] },
    [{ paths: ['Assets/Été 1.0', 'Assets/été 1.0'], message: 'git mv "Assets/été 1.0" "Assets/été 1.0-2"' }],
  ],
  [
    'one of them is exempt',
    { assets: ['Assets/A.png', 'Assets/a.png'], rules: { checks: { 'case-clash': { ignore: ['Assets/a.png'] } } } },
    [],
  ],
  [
    "git's spelling of a folder takes two steps",
    { assets: ['Assets/UI/a.png'], outside: mismatch({ tracked: 'Assets/ui', onDisk: 'Assets/UI', folder: true }) },
    [{ message: '"git mv Assets/ui Assets/UI-renamed", then "git mv Assets/UI-renamed Assets/UI", then' }],
  ],
  [
    'git has both spellings',
    { assets: ['Assets/A.png'], outside: mismatch({ tracked: 'Assets/a.png', onDisk: 'Assets/A.png', twice: true }) },
    [{ message: 'git mv -f Assets/a.png Assets/A.png' }],
  ],
]);

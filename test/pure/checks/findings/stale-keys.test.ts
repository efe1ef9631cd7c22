import { findingTable } from '../../../support/finding-table.js';
import { applyToFiles } from '../../../support/memory.js';
import { projectFiles } from '../../../support/project-files.js';
import { A, B, claim } from '../../../support/samples.js';

const FILE = 'Assets/Keys.cs';
const keys = { file: FILE };
const PROJECT = { assets: [A, B], groups: { UI: [A] }, rules: { keys } };
const CURRENT = applyToFiles(projectFiles(PROJECT)).files[FILE];
const holding = (text, rest = {}) => ({ ...PROJECT, files: { [FILE]: text }, ...rest });

findingTable('stale-keys', [
  ['no file is named', { ...PROJECT, rules: undefined }, []],
  ['current', holding(CURRENT), []],
  ['current, as git checks it out on Windows', holding(`\ufeff${CURRENT.replaceAll('\n', '\r\n')}`), []],
  ['not there', PROJECT, [{ severity: 'error', file: FILE, paths: [FILE], message: 'has not been generated yet' }]],
  ['an entry was added', holding(CURRENT, { groups: { UI: [A, B] } }), [{ message: 'Run "addrules apply"' }]],
  ['the rules are about to add one', holding(CURRENT, { rules: { ...claim(), keys } }), [{ file: FILE }]],
  ['a label was added', holding(CURRENT, { labels: ['default', 'new'] }), [{ file: FILE }]],
  ['the class was renamed', holding(CURRENT, { rules: { keys: { ...keys, class: 'Keys' } } }), [{ file: FILE }]],
  ['edited by hand', holding(CURRENT.replace('a.png', 'c.png')), [{ message: 'does not match' }]],
]);

import { lazy } from '../../../pure/base/collections.js';
import { DATA_ID, type ReportData } from '../model.js';
import { assetPanel } from './asset-panel.js';
import { bundlesTable } from './bundles-table.js';
import { changesTable } from './changes-table.js';
import { dependenciesTable } from './dependencies-table.js';
import { element } from './dom.js';
import { entriesTable } from './entries-table.js';
import { findingsTable } from './findings-table.js';
import { header } from './header.js';
import { showPlace } from './place.js';
import { rulesTable } from './rules-table.js';
import { savingsCard } from './savings-card.js';
import { causesCard, sinceTable } from './since-table.js';
import { sizeMap } from './size-map.js';
import { sizeTree } from './size-tree.js';
import { type Tab, tabs } from './tabs.js';

const data = JSON.parse(document.getElementById(DATA_ID)?.textContent ?? '') as ReportData;
const { since, entries, newEntries, dependencies, bundles, findings, changes, rules, buildFile } = data;

const tree = sizeTree(data);
const changesOnly = since && lazy(() => sizeTree(data, ({ change }) => change !== undefined));
const map = sizeMap(tree, changesOnly, (leaf, bundle) => assetPanel(data, leaf, bundle));

const sinceTabs: Tab[] = since
  ? [{ name: 'since', title: 'Changed bundles', amount: since.bundles.length, content: () => sinceTable(since) }]
  : [];
const details = tabs([
  ...sinceTabs,
  { name: 'entries', title: 'Entries', amount: entries.length + newEntries.length, content: () => entriesTable(data) },
  { name: 'dependencies', title: 'Dependencies', amount: dependencies.length, content: () => dependenciesTable(data) },
  { name: 'bundles', title: 'Bundles', amount: bundles.length, content: () => bundlesTable(data, map.openBundle) },
  { name: 'findings', title: 'Findings', amount: findings.length, content: () => findingsTable(data) },
  { name: 'changes', title: 'Pending changes', amount: changes.length, content: () => changesTable(data) },
  { name: 'rules', title: 'Rules', amount: rules.length, content: () => rulesTable(data) },
]);

const sizesNote =
  buildFile === undefined
    ? 'Sizes are those of the source files, not of the built bundles. Add --build FILE to see built sizes.'
    : `Built sizes come from ${buildFile}, and "about" marks an estimate. Other sizes are those of the source files.`;

if (data.title) document.title = `${data.title}: ${document.title}`;
document.body.append(
  header(data, tree.bytes),
  element('main', {}, [savingsCard(data), since && causesCard(since), map.root, details]),
  element('footer', {}, [[sizesNote, ...data.notes].join(' ')]),
);
addEventListener('popstate', showPlace);
showPlace();

import { lazy } from '../../../pure/base/collections.js';
import { DATA_ID, type ReportData, type Since } from '../model.js';
import { changesTable } from './changes-table.js';
import { element } from './dom.js';
import { entriesTable } from './entries-table.js';
import { findingsTable } from './findings-table.js';
import { header } from './header.js';
import { rulesTable } from './rules-table.js';
import { causesCard, sinceTable } from './since-table.js';
import { sizeMap } from './size-map.js';
import type { Leaf } from './size-nodes.js';
import { sizeTree } from './size-tree.js';
import type { Query } from './table.js';
import { tabs } from './tabs.js';

const data = JSON.parse(document.getElementById(DATA_ID)?.textContent ?? '') as ReportData;

const { since } = data;

const tables = {
  entries: lazy(() => entriesTable(data)),
  findings: lazy(() => findingsTable(data)),
  since: lazy(() => sinceTable(since as Since)),
};
const details = tabs<string>({
  ...(since && {
    since: { title: 'Changed bundles', amount: since.bundles.length, content: () => tables.since().root },
  }),
  entries: { title: 'Entries', amount: data.entries.length, content: () => tables.entries().root },
  findings: { title: 'Findings', amount: data.findings.length, content: () => tables.findings().root },
  changes: { title: 'Pending changes', amount: data.changes.length, content: () => changesTable(data).root },
  rules: {
    title: 'Rules',
    amount: data.rules.length,
    content: () => rulesTable(data, (rule) => show('entries', { chosen: { Rule: rule } })).root,
  },
});

function show(name: keyof typeof tables, query: Query): void {
  details.select(name);
  tables[name]().showQuery(query);
}

/** Opens the table that says more about a tile's asset: its changed bundles, its finding or the entry that ships it. */
function showDetailsOf({ role, path, user }: Leaf): void {
  // When an atlas changes, the table names its sprites, so a search for the atlas would find nothing.
  if (role === 'changed') show('since', { search: path.includes('.spriteatlas') ? '' : path });
  else if (['duplicate', 'twice', 'both'].includes(role)) show('findings', { search: path });
  else show('entries', { search: user ?? path });
}

const tree = sizeTree(data);
const changesOnly = since && lazy(() => sizeTree(data, ({ change }) => change !== undefined));
details.select(since ? 'since' : 'entries');
if (data.title) document.title = `${data.title}: ${document.title}`;
document.body.append(
  header(data, tree.bytes),
  element('main', {}, [
    since && causesCard(since, (path) => show('since', { search: path })),
    sizeMap(tree, changesOnly, showDetailsOf),
    details.root,
  ]),
  element('footer', {}, [['Sizes are those of the source files, not of the built bundles.', ...data.notes].join(' ')]),
);

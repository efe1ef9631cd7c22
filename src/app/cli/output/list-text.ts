import { byteSize } from '../../../pure/analyze/byte-size.js';
import { count, formatNumber, printable } from '../../../pure/base/text.js';
import { SETTING_KEYS, type SettingKey } from '../../../pure/group-settings/table.js';
import type { ListedBundle } from '../../../pure/list/bundles.js';
import type { ListedEntry } from '../../../pure/list/entries.js';
import type { ListedGroup } from '../../../pure/list/groups.js';
import type { ListResult } from '../../commands/list.js';
import { type TerminalColumn, tableLines } from './table.js';

const locationOf = ({ remote }: { remote: boolean }): string => (remote ? 'remote' : 'local');

function entryLines(entries: readonly ListedEntry[], verbose: boolean): string[] {
  const columns: TerminalColumn<ListedEntry>[] = [
    { title: 'PATH', cell: ({ path, guid }) => path ?? `(not found: ${guid})` },
    { title: 'GROUP', cell: ({ group }) => group },
    { title: 'ADDRESS', cell: ({ address }) => address },
    { title: 'LABELS', cell: ({ labels }) => labels.join(',') },
    { title: 'RULE', cell: ({ rule }) => rule ?? '' },
  ];
  if (verbose) columns.push({ title: 'GUID', cell: ({ guid }) => guid ?? '' });
  return tableLines(columns, entries);
}

/** All fourteen settings would not fit a terminal. These decide what players download. */
const MAIN_SETTINGS: readonly SettingKey[] = ['paths', 'packing', 'compression', 'includeInBuild', 'preventUpdates'];

function groupLines(groups: readonly ListedGroup[], verbose: boolean): string[] {
  const settingColumns = (verbose ? SETTING_KEYS : MAIN_SETTINGS).map((key): TerminalColumn<ListedGroup> => ({
    title: key.replace(/[A-Z]/g, '-$&').toUpperCase(),
    cell: ({ settings }) => String(settings[key] ?? ''),
  }));
  return tableLines<ListedGroup>(
    [
      { title: 'GROUP', cell: ({ name }) => name },
      { title: 'ENTRIES', alignRight: true, cell: ({ entries }) => formatNumber(entries) },
      { title: 'LOCATION', cell: locationOf },
      ...settingColumns,
    ],
    groups,
  );
}

function builtSizeText({ builtBytes, builtExact }: ListedBundle): string {
  return builtBytes === undefined ? '' : `${builtExact ? '' : '~'}${byteSize(builtBytes)}`;
}

function contentLines({ assets, dependencies, needs }: ListedBundle): string[] {
  return [
    assets.map((path) => `  asset       ${printable(path)}`),
    dependencies.map((path) => `  dependency  ${printable(path)}`),
    needs.map((name) => `  needs       ${printable(name)}`),
  ].flat();
}

function bundleLines(bundles: readonly ListedBundle[], verbose: boolean): string[] {
  const hasBuild = bundles.some(({ builtBytes }) => builtBytes !== undefined);
  const lines = tableLines<ListedBundle>(
    [
      { title: 'BUNDLE', cell: ({ name }) => name },
      { title: 'LOCATION', cell: locationOf },
      { title: 'SOURCE', alignRight: true, cell: ({ bytes }) => byteSize(bytes) },
      ...(hasBuild ? [{ title: 'BUILT', alignRight: true, cell: builtSizeText }] : []),
      { title: 'ASSETS', alignRight: true, cell: ({ assets }) => formatNumber(assets.length) },
      { title: 'DEPENDENCIES', alignRight: true, cell: ({ dependencies }) => formatNumber(dependencies.length) },
      { title: 'NEEDS', alignRight: true, cell: ({ needs }) => formatNumber(needs.length) },
    ],
    bundles,
  );
  if (!verbose) return lines;
  // The first line has the titles.
  return lines.flatMap((line, i) => (i === 0 ? line : [line].concat(contentLines(bundles[i - 1] as ListedBundle))));
}

/** The table. It is empty if there are no rows. */
export function listLines({ entries = [], groups, bundles }: ListResult, verbose = false): string[] {
  if (groups) return groupLines(groups, verbose);
  return bundles ? bundleLines(bundles, verbose) : entryLines(entries, verbose);
}

/** The line that ends the table in a terminal. */
export function listTotal({ entries = [], groups, bundles }: ListResult, verbose = false): string {
  const withHint = (total: string, more: string): string => (verbose ? total : `${total} --verbose shows ${more}.`);
  if (groups) return withHint(`${count(groups.length, 'group')}.`, 'every setting');
  if (!bundles) return `${count(entries.length, 'asset')}.`;
  const sourceBytes = bundles.reduce((sum, { bytes }) => sum + bytes, 0);
  return withHint(
    `${count(bundles.length, 'bundle')}, from ${byteSize(sourceBytes)} of source files.`,
    'what is in each',
  );
}

/** Explains the mark of an estimate, if the table has one. */
export function estimateNotes({ bundles = [] }: ListResult): string[] {
  if (!bundles.some(({ builtExact }) => builtExact === false)) return [];
  return ['A size with ~ is an estimate, because the build has no bundle with the same addressable assets.'];
}

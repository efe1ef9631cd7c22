// Where the project's rule lists are written, and where another one could go.
import { isMapping } from '../base/shape.js';
import { findImporterAssets } from '../config/importer.js';
import { parseRuleFile, positionOf } from '../config/rule-file.js';
import type { RuleList } from '../rules/rule-list.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import type { ListPlace, ListPlaces } from './position.js';

interface RuleFileText {
  readonly path: string;
  readonly text: string;
  /** The keys that lead to the rules: ['addrules'] in package.json, and otherwise none. */
  readonly root: ListPlace['keyPath'];
  readonly readOnly: boolean;
}

/** A list is found by its first rule. So an empty one under `lists` has no place. */
function placeByRule({ rules }: RuleList, files: readonly RuleFileText[]): ListPlace | undefined {
  const place = rules[0]?.place;
  const file = files.find(({ path, readOnly }) => path === place?.file && !readOnly);
  const rulePath = positionOf(place)?.path;
  return file && rulePath && { file: file.path, keyPath: [...file.root, ...rulePath.slice(0, -2)] };
}

/** `files` are the rule files in use, the main one first. They must load without an error. */
export function listPlacesIn(files: readonly RuleFileText[], snapshot: Snapshot): ListPlaces {
  const placeOf = (list: RuleList): ListPlace | undefined => placeByRule(list, files);
  const [main] = files;
  if (!main || main.readOnly) return { placeOf, newList: undefined };

  const { path: file, root } = main;
  const { value } = parseRuleFile(file, Buffer.from(main.text));
  const { rules, lists, owns } = isMapping(value) ? value : {};
  const isGiven = (key: unknown): boolean => key !== undefined && key !== null;
  if (isGiven(lists))
    return { placeOf, newList: { file, keyPath: [...root, 'lists', Array.isArray(lists) ? lists.length : 0] } };
  if (isGiven(rules) || isGiven(owns)) return { placeOf: () => ({ file, keyPath: root }), newList: undefined };

  const importerAssets = findImporterAssets(snapshot);
  if (importerAssets.length === 0) return { placeOf, newList: { file, keyPath: root } };
  // The importer's rules are in force only while the file has none of its own. So the file must now name them,
  // ahead of the new list.
  const settings = [{ path: [...root, 'lists'], value: [...importerAssets, {}] }];
  return { placeOf, newList: { file, keyPath: [...root, 'lists', importerAssets.length], settings } };
}

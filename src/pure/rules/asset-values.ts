// The variables that need more than an asset's path: ${RELATIVE}, ${GUID}, ${CLASS} and ${FIELD[id]}.
//
// A rule reads them while it matches, and not when it fills its templates. So a value that cannot be read makes the
// match unknown, and the asset is left as it is, in the same way as for a condition.
import { AddrulesError } from '../base/errors.js';
import type { Unknown } from './answer.js';
import type { AssetToMatch, Value, ValueQuery } from './facts.js';
import { relativePathOf } from './relative-path.js';
import type { ConditionSpec } from './rule-spec.js';

/** As the list of variables in a message shows them. */
export const ASSET_VALUE_NAMES = ['RELATIVE', 'GUID', 'CLASS', 'FIELD[name]'];

/** By the variable's name. A value that cannot be read is left out. */
export type ValuesByName = ReadonlyMap<string, string>;

function queryFor(name: string): ValueQuery | undefined {
  if (name === 'GUID' || name === 'CLASS') return { key: name, name };
  if (name !== 'FIELD' && !name.startsWith('FIELD[')) return undefined;
  const field = /^FIELD\[ *([^\s.[\]'"]+(?:\.[^\s.[\]'"]+)*) *\]$/.exec(name)?.[1];
  if (field !== undefined) return { key: 'FIELD', name, field };
  throw new AddrulesError(
    `"${name}" does not name a field. Write the name as the .asset file has it, without quotes, as in \${FIELD[id]}. For a nested field, write \${FIELD[stats.level]}. An item of a list cannot be used.`,
  );
}

function readFact(query: ValueQuery, asset: AssetToMatch): Value {
  if (!asset.facts) throw new AddrulesError(`"\${${query.name}}" needs a project's files. Use plan() or explain().`);
  return asset.facts.value(query, asset);
}

/** The values that one rule's templates use. */
export class AssetValues {
  readonly queries: ValueQuery[] = [];
  private readonly readers = new Map<string, (asset: AssetToMatch) => Value>();

  constructor(private readonly spec: ConditionSpec) {}

  get areUsed(): boolean {
    return this.readers.size > 0;
  }

  /** Notes that a template uses this variable. Returns false if it is none of these variables. */
  use(name: string): boolean {
    if (this.readers.has(name)) return true;
    if (name === 'RELATIVE') {
      const relativePath = relativePathOf(this.spec);
      this.readers.set(name, ({ path, folder }) => relativePath(path, folder));
      return true;
    }
    const query = queryFor(name);
    if (!query) return false;
    this.queries.push(query);
    this.readers.set(name, (asset) => readFact(query, asset));
    return true;
  }

  /** `unknown` is about the first value that cannot be read. */
  read(asset: AssetToMatch): { values: ValuesByName; unknown: Unknown | undefined } {
    const values = new Map<string, string>();
    let unknown: Unknown | undefined;
    for (const [name, read] of this.readers) {
      const value = read(asset);
      if (typeof value === 'string') values.set(name, value);
      else unknown ??= { ...value, variable: name };
    }
    return { values, unknown };
  }
}

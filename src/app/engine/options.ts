import { AddrulesError } from '../../pure/base/errors.js';
import { didYouMean } from '../../pure/base/suggest.js';

const TEXTS = ['project', 'config', 'checkout', 'since', 'path', 'out', 'namespace', 'class', 'format', 'ref'];
const FLAGS = [
  'dryRun',
  'createMeta',
  'fullRelease',
  'staged',
  'fix',
  'strict',
  'force',
  'poll',
  'json',
  'verbose',
  'writeBaseline',
  'prune',
];
const CLEAN_FLAGS = ['emptyGroups', 'dangling', 'unusedLabels'];

function faultIn(name: string, value: unknown): string | undefined {
  if (TEXTS.includes(name)) return typeof value === 'string' ? undefined : 'must be a string.';
  if ([...FLAGS, ...CLEAN_FLAGS].includes(name))
    return typeof value === 'boolean' ? undefined : 'must be true or false.';
  if (name === 'minWaste') return ['string', 'number'].includes(typeof value) ? undefined : 'must be a size.';
  if (name !== 'paths')
    return `is unknown.${didYouMean(name, [...TEXTS, ...FLAGS, ...CLEAN_FLAGS, 'paths', 'minWaste'])}`;
  return Array.isArray(value) && value.every((path) => typeof path === 'string')
    ? undefined
    : 'must be a list of strings.';
}

/** A caller without types gets no other warning, and a mistyped "dryRun" would write. */
export function checkOptions(options: object): void {
  for (const [name, value] of Object.entries(options)) {
    const fault = value === undefined ? undefined : faultIn(name, value);
    if (fault) throw new AddrulesError(`The option "${name}" ${fault}`);
  }
}

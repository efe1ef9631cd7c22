import { closest } from 'fastest-levenshtein';
import { getOrCreate, lazy } from '../../base/collections.js';
import { decodeLoosely } from '../../base/encoding.js';
import { LIMITS } from '../../base/limits.js';
import { stemOf } from '../../base/paths.js';
import { nearest } from '../../base/suggest.js';
import { count, grouped, listSome } from '../../base/text.js';
import { type LoadCall, loadCalls } from '../../keys/load-calls.js';
import type { Asset } from '../../snapshot/asset-index.js';
import type { Check, Issue } from '../check.js';
import type { Coverage } from '../coverage.js';

/** Unity's own packages, when they are embedded, hold tests and samples that load made-up keys. */
function isTeamScript({ path, folder }: Asset): boolean {
  return !folder && path.endsWith('.cs') && !path.startsWith('Packages/com.unity.');
}

function withoutSubObject(key: string): string {
  return key.endsWith(']') && key.indexOf('[') > 0 ? key.slice(0, key.indexOf('[')) : key;
}

/** A slip of the finger, else the same name in another folder, else whatever is least far. */
function nearestKey(key: string, candidates: readonly string[]): string | undefined {
  if (candidates.length === 0) return undefined;
  const name = stemOf(key).toLowerCase();
  return (
    nearest(key, candidates) ?? candidates.find((own) => stemOf(own).toLowerCase() === name) ?? closest(key, candidates)
  );
}

function noteCoverage(
  calls: readonly LoadCall<Asset>[],
  wrappers: readonly string[],
  { checked, unseen }: Coverage,
): void {
  const open = calls.filter(({ complete }) => !complete).length;
  checked.push(`${grouped(calls.length - open)} of ${count(calls.length, 'load call')}`);
  if (open > 0) unseen.push(`${count(open, 'load call')} whose key is no constant`);
  const uncalled = wrappers.filter((wrapper) => !calls.some(({ method }) => method === wrapper));
  if (uncalled.length > 0) unseen.push(`${listSome(uncalled)} (no call is found)`);
}

export const unknownKey: Check = {
  id: 'unknown-key',
  level: 'off',
  description: 'C# code loads a string that is no key in the catalog.',
  run({ plan, snapshot, whole, catalog, coverage }, setting) {
    const { source } = snapshot.files;
    const scripts = ((!whole && plan.scope) || snapshot.assets.all()).filter(isTeamScript);
    source.prefetch?.(scripts.map(({ file }) => file));
    const read = ({ file }: Asset): string =>
      decodeLoosely(source.read(file, LIMITS.unityFileBytes) ?? Buffer.alloc(0));
    // An exempt script may still hold constants that others use.
    const calls = loadCalls(scripts, read, setting?.methods).filter(({ file }) => !setting?.ignores(file.path, false));
    noteCoverage(calls, setting?.methods ?? [], coverage);

    const candidates = lazy(() => [...catalog.addresses().keys(), ...catalog.labels().keys()].sort());
    const faults = new Map<string, string>();
    const faultOf = (key: string): string => {
      const reason = catalog.whyMissing(key);
      if (reason) return `which a build's catalog will not have: ${reason}. Change that, or load another key.`;
      const near = nearestKey(key, candidates());
      const hint = near === undefined ? '' : ` The nearest key is "${near}".`;
      return `which is no address or label.${hint} Correct the string, or give an asset that address.`;
    };
    return calls.flatMap(({ file: { path, file }, method, keys }) =>
      keys.flatMap(({ key, line }): Issue | never[] => {
        const main = withoutSubObject(key);
        if (catalog.has(key) || catalog.has(main)) return [];
        const message = `${file}:${line}: ${method} is given "${key}", ${getOrCreate(faults, main, () => faultOf(main))}`;
        return { message, paths: [path], parts: [`${path}\n${key}`], file, line };
      }),
    );
  },
};

import { getOrCreate, lazy } from '../../base/collections.js';
import { decodeLoosely } from '../../base/encoding.js';
import { LIMITS } from '../../base/limits.js';
import { count, formatNumber, listSome } from '../../base/text.js';
import { type LoadCall, loadCalls } from '../../keys/load-calls.js';
import type { Asset } from '../../snapshot/asset.js';
import { nearestKey } from '../../spelling/nearest-key.js';
import type { Check, CoverageNotes, DraftFinding } from '../check.js';

/** Unity's own packages, when they are embedded, hold tests and samples that load made-up keys. */
function isTeamScript({ path, folder }: Asset): boolean {
  return !folder && path.endsWith('.cs') && !path.startsWith('Packages/com.unity.');
}

/** Turns "atlas[sprite]" into "atlas". */
function withoutSubObject(key: string): string {
  return key.endsWith(']') && key.indexOf('[') > 0 ? key.slice(0, key.indexOf('[')) : key;
}

function noteCoverage(
  calls: readonly LoadCall<Asset>[],
  wrappers: readonly string[],
  { checked, unseen }: CoverageNotes,
): void {
  const notConstant = calls.filter(({ complete }) => !complete).length;
  checked.push(`${formatNumber(calls.length - notConstant)} of ${count(calls.length, 'load call')}`);
  if (notConstant > 0) unseen.push(`${count(notConstant, 'load call')} whose key is not a constant`);
  const uncalled = wrappers.filter((wrapper) => !calls.some(({ method }) => method === wrapper));
  if (uncalled.length > 0) unseen.push(`${listSome(uncalled)} (no calls were found)`);
}

export const unknownKey: Check = {
  id: 'unknown-key',
  level: 'off',
  description: 'C# code loads a key that is not an address or a label in the catalog.',
  run({ plan, snapshot, whole, catalog, coverage }, setting) {
    const { source } = snapshot.files;
    const assets = !whole && plan.scope ? plan.scope : snapshot.assets.all();
    const scripts = assets.filter(isTeamScript);
    source.prefetch?.(scripts.map(({ file }) => file));
    const read = ({ file }: Asset): string =>
      decodeLoosely(source.read(file, LIMITS.unityFileBytes) ?? Buffer.alloc(0));
    // An ignored script is still read, because it may define constants that other scripts use.
    const calls = loadCalls(scripts, read, setting?.methods).filter(({ file }) => !setting?.ignores(file.path, false));
    noteCoverage(calls, setting?.methods ?? [], coverage);

    const candidates = lazy(() => [...catalog.addresses().keys(), ...catalog.labels().keys()].sort());
    const problems = new Map<string, string>();
    const problemOf = (key: string): string => {
      const reason = catalog.whyMissing(key);
      if (reason)
        return `which will not be in the catalog, because ${reason}. So the load will fail. Fix that cause, or load another key.`;
      const suggestion = nearestKey(key, candidates());
      const hint = suggestion === undefined ? '' : ` The nearest key is "${suggestion}".`;
      return `which is not an address or a label, so the load will fail.${hint} Correct the string, or set this address on an asset.`;
    };
    return calls.flatMap(({ file: { path, file }, method, keys }) =>
      keys.flatMap(({ key, line }): DraftFinding | never[] => {
        const mainKey = withoutSubObject(key);
        if (catalog.has(key) || catalog.has(mainKey)) return [];
        const message = `${file}:${line}: ${method} is called with "${key}", ${getOrCreate(problems, mainKey, () => problemOf(mainKey))}`;
        return { message, paths: [path], parts: [`${path}\n${key}`], file, line };
      }),
    );
  },
};

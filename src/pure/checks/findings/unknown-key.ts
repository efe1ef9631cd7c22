import { closest } from 'fastest-levenshtein';
import { getOrCreate, lazy } from '../../base/collections.js';
import { decodeLoosely } from '../../base/encoding.js';
import { LIMITS } from '../../base/limits.js';
import { stemOf } from '../../base/paths.js';
import { nearest } from '../../base/suggest.js';
import { loadedKeys } from '../../keys/load-calls.js';
import type { Asset } from '../../snapshot/asset-index.js';
import type { Check, Issue } from '../check.js';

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

export const unknownKey: Check = {
  id: 'unknown-key',
  level: 'off',
  description: 'C# code loads a string that is no address or label.',
  run({ plan, snapshot, whole, catalog }) {
    const { source } = snapshot.files;
    const scripts = ((!whole && plan.scope) || snapshot.assets.all()).filter(isTeamScript);
    source.prefetch?.(scripts.map(({ file }) => file));

    const candidates = lazy(() => [...catalog.addresses().keys(), ...catalog.labels().keys()].sort());
    const suggestions = new Map<string, string | undefined>();
    const isKnown = (key: string): boolean => catalog.has(key) || catalog.has(withoutSubObject(key));

    return scripts.flatMap(({ path, file }) => {
      const bytes = source.read(file, LIMITS.unityFileBytes);
      const unknown = loadedKeys(bytes ? decodeLoosely(bytes) : '').filter(({ key }) => !isKnown(key));
      return unknown.map(({ key, method, line }): Issue => {
        const near = getOrCreate(suggestions, key, () => nearestKey(withoutSubObject(key), candidates()));
        const hint = near === undefined ? '' : ` The nearest key is "${near}".`;
        return {
          message: `${file}:${line}: ${method} is given "${key}", which is no address or label.${hint} Correct the string, or give an asset that address.`,
          paths: [path],
          parts: [`${path}\n${key}`],
          file,
          line,
        };
      });
    });
  },
};

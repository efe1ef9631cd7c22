import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';

export const CHANGING = ['writeFileSync', 'renameSync', 'rmSync', 'mkdirSync', 'rmdirSync', 'fchmodSync'];
export const ALL = [...CHANGING, 'openSync', 'readSync', 'readFileSync', 'readdirSync', 'fsyncSync', 'realpathSync'];

/** Calls `before(name, args)` ahead of each of these file operations. Gives the function that ends that. */
export function intercept(names, before) {
  const originals = Object.fromEntries(names.map((name) => [name, fs[name]]));
  let inside = false;
  for (const [name, original] of Object.entries(originals)) {
    const wrapper = (...args) => {
      if (inside) return original(...args);
      inside = true;
      try {
        before(name, args);
        return original(...args);
      } finally {
        inside = false;
      }
    };
    fs[name] = Object.assign(wrapper, original);
  }
  syncBuiltinESMExports();
  return () => {
    Object.assign(fs, originals);
    syncBuiltinESMExports();
  };
}

export const systemError = (code) => Object.assign(new Error(code), { code });

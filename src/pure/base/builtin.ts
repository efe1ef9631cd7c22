import { createRequire } from 'node:module';

interface Builtins {
  'node:crypto': typeof import('node:crypto');
  'node:sea': typeof import('node:sea');
  'node:v8': typeof import('node:v8');
  'node:worker_threads': typeof import('node:worker_threads');
  'node:zlib': typeof import('node:zlib');
}

/**
 * Loads one of Node's modules when it is first needed, which keeps the start of a command short. It uses `require`
 * because Node 21 to 22.2 lack `process.getBuiltinModule`.
 */
export function builtin<Name extends keyof Builtins>(name: Name): Builtins[Name] {
  return createRequire(process.execPath)(name) as Builtins[Name];
}

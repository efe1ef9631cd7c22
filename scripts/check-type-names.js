// Fails if two files of src export a type of the same name, since a reader would take them for one idea.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const EXPORTED_TYPE = /^export (?:abstract )?(?:interface|type|class|enum) (\w+)/gm;

const filesByName = new Map();
for (const file of readdirSync('src', { recursive: true }).filter((name) => /\.c?tsx?$/.test(name))) {
  for (const [, name] of readFileSync(join('src', file), 'utf8').matchAll(EXPORTED_TYPE)) {
    filesByName.set(name, [...(filesByName.get(name) ?? []), file]);
  }
}

for (const [name, files] of filesByName) {
  if (files.length === 1) continue;
  console.error(`The type ${name} is exported by ${files.join(' and ')}. Give each a name that says what it is.`);
  process.exitCode = 1;
}

// What any tool must do at the least: one thread lists the tree, and reads the first 128 bytes of each .meta file.
import { closeSync, openSync, readdirSync, readSync } from 'node:fs';

const head = Buffer.alloc(128);

function walk(folder) {
  for (const dirent of readdirSync(folder, { withFileTypes: true })) {
    const path = `${folder}/${dirent.name}`;
    if (dirent.isDirectory()) walk(path);
    else if (path.endsWith('.meta')) {
      const descriptor = openSync(path, 'r');
      readSync(descriptor, head, 0, head.length, 0);
      closeSync(descriptor);
    }
  }
}

walk('Assets');

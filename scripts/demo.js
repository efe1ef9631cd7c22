// Shows the commands on a scratch copy of fixtures/demo, so the fixture itself never changes.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

const bin = resolve('dist/bin/addrules.js');
const project = mkdtempSync(join(tmpdir(), 'addrules-demo-'));
cpSync('fixtures/demo', project, { recursive: true });

function show(...args) {
  console.log(`\n$ addrules ${args.join(' ')}`);
  const { status } = spawnSync(process.execPath, [bin, ...args], { cwd: project, stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

console.log(
  `The demo project's addrules.yaml:\n\n${readFileSync(join(project, 'addrules.yaml'), 'utf8').replace(/^#.*\n/, '')}`,
);
show('explain', 'Assets/Characters/Knight/Sword.prefab');
show('apply');
show('apply');
console.log(`\nTry more on the copy: node "${bin}" --project "${project}" --help`);

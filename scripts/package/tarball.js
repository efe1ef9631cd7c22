import { execFileSync } from 'node:child_process';
import { chmodSync, copyFileSync, cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { systemOf } from './system.js';

/** The editor package, with each executable where the package looks for it. Unity imports no folder that ends in "~". */
export function buildTarball(executables, notices, out, scratch) {
  const engines = join(scratch, 'package', 'Engine~');
  cpSync('unity', join(scratch, 'package'), { recursive: true });
  for (const executable of executables) {
    const { platform, arch, fileName } = systemOf(executable);
    const folder = join(engines, `${platform}-${arch}`);
    mkdirSync(folder, { recursive: true });
    copyFileSync(executable, join(folder, fileName));
    chmodSync(join(folder, fileName), 0o755);
  }
  writeFileSync(join(engines, 'THIRD-PARTY-NOTICES.txt'), notices);

  const { name, version } = JSON.parse(readFileSync('unity/package.json', 'utf8'));
  const tarball = `${name}-${version}.tgz`;
  // Every system has a tar. Git's takes "C:" for a host, hence the relative paths, and macOS's would add ._ files.
  execFileSync('tar', ['-czf', tarball, 'package'], { cwd: scratch, env: { ...process.env, COPYFILE_DISABLE: '1' } });
  copyFileSync(join(scratch, tarball), join(out, tarball));
  return join(out, tarball);
}

// npm runs this to build a package that it takes from git. pre-commit sets up a hook with a global install of that kind.
//
// To prepare the clone, npm starts a second "npm install" in it, which inherits --global. That has two effects:
// - It leaves out the tools that the build needs, so we install them here.
// - It replaces the very folder into which the first npm is unpacking our dependencies, and one of the two then fails
//   with ENOTEMPTY. This is why package.json has bundleDependencies: npm unpacks a package that has any before it
//   starts on the dependencies, so the two no longer write at the same time. One small package is enough.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';

if (!existsSync('node_modules/esbuild')) {
  const install = ['ci', '--global=false', '--prefix=.', '--include=dev', '--ignore-scripts'];
  execFileSync(process.execPath, [process.env.npm_execpath, ...install], { stdio: 'inherit' });
}
await import('./build.js');

import { spawn } from 'node:child_process';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { findProgram, programAt } from './disk/programs.js';

/** The program that opens a URL in the user's browser, and its first arguments. None of them is a shell. */
function opener(): [program: string | undefined, ...args: string[]] {
  if (process.platform === 'darwin') return [programAt('/usr/bin/open')];
  if (process.platform !== 'win32') return [findProgram('xdg-open') ?? findProgram('wslview')];
  const windows = process.env.SystemRoot ?? 'C:\\Windows';
  return [programAt(join(windows, 'System32', 'rundll32.exe')), 'url.dll,FileProtocolHandler'];
}

/** Does not wait, because on Linux the program may run for as long as the browser does. */
export function openBrowser(url: string, onFailure: () => void): void {
  const [program, ...args] = opener();
  if (!program) return onFailure();
  // Detached, so that Ctrl-C does not end the browser. And Windows cannot rename a folder that a program runs in.
  spawn(program, [...args, url], { cwd: homedir(), detached: true, stdio: 'ignore' })
    .on('error', onFailure)
    .on('exit', (code) => code !== 0 && onFailure())
    .unref();
}

import { type Command, InvalidArgumentError } from 'commander';
import { count, printable } from '../../../pure/base/text.js';
import type { MergeOptions } from '../../commands/merge.js';
import { flagsOf } from '../flags.js';
import { printJson, printNotice } from '../output/terminal.js';

function parseMarkerSize(text: string): number {
  if (!/^[1-9]\d{0,2}$/.test(text)) throw new InvalidArgumentError('Give a number from 1 to 999.');
  return Number(text);
}

export function addMerge(program: Command): void {
  program
    .command('merge')
    .description('merge two versions of an Addressables file (git runs this)')
    .argument('<base>', "the version before both changes (git's %O)")
    .argument('<ours>', "our version, which is replaced with the result (git's %A)")
    .argument('<theirs>', "their version (git's %B)")
    .argument('[path]', "the path of the file in the repository (git's %P)")
    .option('--marker-size <length>', "the length of conflict markers (git's %L)", parseMarkerSize)
    .action(
      async (base: string, ours: string, theirs: string, path: string | undefined, _: unknown, command: Command) => {
        const flags = flagsOf<Pick<MergeOptions, 'markerSize'>>(command);
        const { merge } = await import('../../commands/merge.js');
        const result = await merge({ ...flags, base, ours, theirs, path });
        if (flags.json) printJson({ changes: [{ kind: 'write-file', path: path ?? ours }], findings: [], ...result });
        if (result.conflicts === 0) return;
        printNotice(
          `addrules: ${printable(path ?? ours)}: ${count(result.conflicts, 'conflict')}. Open the file, and keep one side of each conflict between the markers.`,
        );
        process.exitCode = 1;
      },
    );
}

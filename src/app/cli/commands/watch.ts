import type { Command } from 'commander';
import { printable } from '../../../pure/base/text.js';
import type { WatchOptions } from '../../commands/watch.js';
import type { WatchEvent } from '../../watch/events.js';
import { flagsOf } from '../flags.js';
import { changeLine, folded, tally } from '../output/changes-text.js';
import { baselineText, findingsText } from '../output/findings-text.js';
import { paint, printJson, printLines, printNotice } from '../output/terminal.js';
import { stopSignal } from '../stop-signal.js';

const LINES_PER_PASS = 20;

function printEvent(event: WatchEvent, verbose = false): void {
  const time = paint.dim(new Date().toTimeString().slice(0, 8));
  if (event.event === 'error') return printNotice(`${time} ${paint.red('error')}: ${printable(event.error.message)}`);
  if (event.event === 'ready') return printLines([`${time} Watching for changes. Press Ctrl-C to stop.`]);
  const { changes, findings, baseline } = event;
  const lines = folded(
    changes,
    verbose ? Infinity : LINES_PER_PASS,
    (change) => [changeLine(change)],
    () => `... in total, ${tally(changes, true)}`,
  );
  printLines(
    [...lines, ...findingsText(findings, verbose), ...baselineText(baseline, { verbose })].map(
      (line) => `${time} ${line}`,
    ),
  );
}

export function addWatch(program: Command): void {
  program
    .command('watch')
    .description('apply the rules every time an asset changes')
    .option('--poll', 'look for changes twice a second (use this on network drives)')
    .option('--create-meta', 'create a .meta file for a matching asset that still has none after ten seconds')
    .action(async (_: unknown, command: Command) => {
      const flags = flagsOf<WatchOptions>(command);
      const stopped = stopSignal();
      const { startWatch } = await import('../../commands/watch.js');
      const watcher = await startWatch(flags, (message) => printNotice(printable(message)));
      void stopped.then(() => watcher.close());
      for await (const event of watcher) {
        if (flags.json) printJson(event);
        else printEvent(event, flags.verbose);
      }
    });
}

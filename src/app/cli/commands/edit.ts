import { type Command, InvalidArgumentError } from 'commander';
import { builtin } from '../../../pure/base/builtin.js';
import { printable } from '../../../pure/base/text.js';
import { createCommandContext } from '../../engine/command-context.js';
import { flagsOf } from '../flags.js';
import { paint, printJson, printLines, printNotice } from '../output/terminal.js';
import { stopSignal } from '../stop-signal.js';

const HIGHEST_PORT = 65_535;

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= HIGHEST_PORT) return Number(text);
  throw new InvalidArgumentError(`Give a number from 1 to ${HIGHEST_PORT}, or 0 for any free port.`);
}

function notice(message: string): void {
  printNotice(message.split('\n').map(printable).join('\n'));
}

/**
 * Each full plan leaves much garbage, and V8 would let the heap grow to several times the live data before it collects.
 * The setting is for the whole process, so it belongs to the command.
 */
function keepHeapSmall(): void {
  builtin('node:v8').setFlagsFromString('--heap-growing-percent=25');
}

export function addEdit(program: Command): void {
  program
    .command('edit')
    .description('edit the rules in your browser, with a live preview')
    .option('--port <number>', 'the port on this machine (default: addrules chooses one)', parsePort)
    .option('--no-open', 'print the URL, and do not open the browser')
    .action(async (_: unknown, command: Command) => {
      const flags = flagsOf<{ port?: number; open: boolean }>(command);
      const context = createCommandContext(flags);
      const stopped = stopSignal();
      keepHeapSmall();
      const { openEditor } = await import('../../rule-editor/server/open-editor.js');
      const { url, server } = await openEditor(context, { ...flags, notice });

      if (flags.json) printJson({ event: 'ready', url });
      else if (!server) printLines([`The rule editor is already running at ${paint.bold(url)}`]);
      else
        printLines([
          `The rule editor is at ${paint.bold(url)}`,
          'Press Ctrl-C to stop. It also stops by itself a few minutes after you close the page.',
        ]);
      void stopped.then(() => server?.close());
      await server?.ended;
    });
}

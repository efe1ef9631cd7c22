import type { Command } from 'commander';
import { decodeLoosely } from '../../../pure/base/encoding.js';
import { fails } from '../../../pure/checks/run-checks.js';
import { parseRequest } from '../../bridge/request.js';
import { runBridge } from '../../commands/bridge.js';
import { createCommandContext } from '../../engine/command-context.js';
import { flagsOf } from '../flags.js';
import { printJson } from '../output/terminal.js';

/** A terminal counts as empty input. Otherwise the command would wait there without saying why. */
async function readStandardInput(): Promise<string> {
  const chunks: Buffer[] = [];
  if (!process.stdin.isTTY) for await (const chunk of process.stdin) chunks.push(chunk as Buffer);
  return decodeLoosely(Buffer.concat(chunks));
}

export function addBridge(program: Command): void {
  program
    .command('bridge')
    .description('answer a JSON request from the Unity editor package')
    .action(async (_: unknown, command: Command) => {
      // A program reads the output, so errors must be JSON too.
      program.setOptionValue('json', true);
      const request = parseRequest(await readStandardInput());
      const reply = await runBridge(createCommandContext(flagsOf(command)), request);
      printJson(reply);
      process.exitCode = fails(reply.findings) ? 1 : 0;
    });
}

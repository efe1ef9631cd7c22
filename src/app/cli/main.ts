import { CommanderError } from 'commander';
import { packageVersion } from '../../io/package-files.js';
import { readOnlyPaths } from '../../io/write/failures.js';
import { AddrulesError, errorCode, errorMessage } from '../../pure/base/errors.js';
import { printable } from '../../pure/base/text.js';
import { addAnalyze } from './commands/analyze.js';
import { addApply } from './commands/apply.js';
import { addBridge } from './commands/bridge.js';
import { addCheck } from './commands/check.js';
import { addClean } from './commands/clean.js';
import { addDiff } from './commands/diff.js';
import { addEdit } from './commands/edit.js';
import { addExplain } from './commands/explain.js';
import { addInit } from './commands/init.js';
import { addInstall } from './commands/install.js';
import { addKeys } from './commands/keys.js';
import { addList } from './commands/list.js';
import { addMerge } from './commands/merge.js';
import { addMigrate } from './commands/migrate.js';
import { addReport } from './commands/report.js';
import { addWatch } from './commands/watch.js';
import { addWhy } from './commands/why.js';
import { addHelp } from './help.js';
import { printJson, printNotice } from './output/terminal.js';
import { FlagRecordingCommand, unknownFlagMessage } from './unknown-flag.js';

const program = new FlagRecordingCommand('addrules')
  .description('Sets the groups, addresses and labels of Unity Addressables from path rules, without opening Unity.')
  .version(packageVersion())
  .option('--project <dir>', 'the Unity project folder (default: the project that contains the current folder)')
  .option('--config <file>', 'the rule file (default: the one in the project folder, such as addrules.yaml)')
  .option('--checkout <command>', 'a command that makes read-only files writable, such as "p4 edit"')
  .option('--json', 'print JSON')
  .option('--verbose', 'print every change and finding, and do not shorten long lists')
  .configureHelp({ showGlobalOptions: true })
  .configureOutput({ outputError: () => undefined })
  .exitOverride();

// In the order in which --help lists them.
const COMMANDS = [
  addInit,
  addMigrate,
  addEdit,
  addInstall,
  addApply,
  addWatch,
  addClean,
  addKeys,
  addCheck,
  addExplain,
  addList,
  addWhy,
  addReport,
  addAnalyze,
  addDiff,
  addBridge,
  addMerge,
];
for (const add of COMMANDS) add(program);
addHelp(program);

let activeCommand = program;
program.hook('preSubcommand', (_, command) => {
  activeCommand = command as FlagRecordingCommand;
});

function usageMessage({ code, message }: CommanderError): string {
  const { unknownFlag } = activeCommand;
  if (code === 'commander.unknownOption' && unknownFlag !== undefined)
    return unknownFlagMessage(unknownFlag, activeCommand);
  const cause =
    code === 'commander.help' ? 'a command is missing' : message.replace(/^error: |\.$/g, '').replace(/\s*\n/g, ' ');
  return `${cause}. See "addrules --help".`;
}

function wantsJson(): boolean {
  if (program.opts().json) return true;
  // The failure may have come before the arguments were parsed.
  const args = process.argv;
  return args.some(
    (arg, i) => arg === '--json' || arg === '--format=json' || (arg === '--format' && args[i + 1] === 'json'),
  );
}

function reportFailure(error: unknown): void {
  if (error instanceof CommanderError && error.exitCode === 0) return;
  process.exitCode = 2;
  const message = error instanceof CommanderError ? usageMessage(error) : errorMessage(error);
  printNotice(`addrules: ${printable(message)}`);
  const isOurBug =
    !(error instanceof AddrulesError || error instanceof CommanderError) && errorCode(error) === undefined;
  if (isOurBug && error instanceof Error) {
    printNotice(
      `This is a bug in addrules. Please report it, with these lines:\n${error.stack?.split('\n').map(printable).join('\n')}`,
    );
  }
  if (wantsJson()) printJson({ error: { message, ...readOnlyPaths(error) } });
}

// A reader may close its pipe early: "head" does, and so does Unity after it has started "edit". That is not an error.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error) => {
    if (errorCode(error) !== 'EPIPE') throw error;
  });
}

void program.parseAsync().catch(reportFailure);

// With no rule file, the page offers what `migrate` or `init` would write.
import { AddrulesError } from '../../../pure/base/errors.js';
import type { FirstConfigRun } from '../../commands/first-config.js';
import { runInit } from '../../commands/init.js';
import { runMigrate } from '../../commands/migrate.js';
import type { CommandContext } from '../../engine/command-context.js';
import type { RuleFileOffer } from '../model.js';

/** A note may end with a sentence that says which command to run next. The page has buttons for that. */
const COMMAND_ADVICE = /(^|(?<=\.) )[^."]*\brun "addrules .*$/i;

function offerOf(command: RuleFileOffer['command'], { file, result, notes }: FirstConfigRun): RuleFileOffer {
  const pageNotes = notes.map((note) => note.replace(COMMAND_ADVICE, '')).filter((note) => note !== '');
  return { command, path: file, text: result.text, rules: result.rules, notes: pageNotes };
}

export async function findOffers(context: CommandContext): Promise<RuleFileOffer[]> {
  const offers: RuleFileOffer[] = [];
  const commands = [
    ['migrate', runMigrate],
    ['init', runInit],
  ] as const;
  for (const [command, run] of commands) {
    try {
      // `force` only leaves out the warning about an empty rule file.
      offers.push(offerOf(command, await run({ ...context, progress: undefined }, { dryRun: true, force: true })));
    } catch (error) {
      // Most often there is nothing to migrate. The person can still start from an empty file.
      if (!(error instanceof AddrulesError)) throw error;
    }
  }
  return offers;
}

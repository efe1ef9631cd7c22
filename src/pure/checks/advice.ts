// What a finding tells the user to do. It is kept as data, so that the advice of many findings can be shown once.
import { listSome } from '../base/text.js';

/** What the user types to carry out a plan. */
export interface FixCommand {
  readonly command: string;
  /** The command works on git's index, and the user's changes are not in it yet. */
  readonly needsGitAdd?: boolean;
}

export interface Advice {
  /** Sentences that a list of the pending changes does not say. */
  readonly hints: readonly string[];
  /** Left out if a hint says what to do instead. */
  readonly fix?: FixCommand;
  /** The places in the rule file to edit if the project is right and the rules are wrong, such as "addrules.yaml:7". */
  readonly ruleLines?: readonly string[];
}

/** The words that follow "run". */
export function commandsToRun({ command, needsGitAdd }: FixCommand): string {
  return needsGitAdd ? `"git add" on your changes, then "${command}"` : `"${command}"`;
}

export function runSentence(fix: FixCommand): string {
  return `Run ${commandsToRun(fix)}.`;
}

export function adviceSentences({ hints, fix, ruleLines = [] }: Advice): string[] {
  const sentences = fix ? [...hints, runSentence(fix)] : [...hints];
  if (ruleLines.length > 0) sentences.push(`Or, to keep a group's settings as they are, edit ${listSome(ruleLines)}.`);
  return sentences;
}

/** The advice of several findings from one run, without repeats. */
export function combinedAdvice(all: readonly Advice[]): Advice {
  return {
    hints: [...new Set(all.flatMap(({ hints }) => hints))],
    fix: all.find(({ fix }) => fix)?.fix,
    ruleLines: [...new Set(all.flatMap(({ ruleLines = [] }) => ruleLines))],
  };
}

// A team's one rule often takes a whole folder, while some files there have no entry. The search first fits small rules
// around those gaps. This file finds the one rule again: to write it with its exceptions, and to suggest it without them.
import type { Candidate } from './candidates.js';
import type { Draft, DraftRule } from './draft.js';

/** With fewer exceptions than this, the file is already easy to read, and the exceptions are probably meant. */
const LEAST_EXCEPTIONS_TO_SUGGEST = 4;
const MOST_SUGGESTIONS = 3;

/** No team means to make every file of a project addressable, however well that fits a small one. */
function takesWholeProject({ selection: { folders, star, selector } }: Candidate): boolean {
  return (star === 1 || folders[0] === 'Assets') && (selector.by === 'all' || selector.text === 'file');
}

/** The candidates that could replace several rules, with leave to have many excludes. */
export function generalCandidates(draft: Draft, candidates: readonly Candidate[]): Candidate[] {
  return candidates
    .filter((candidate) => !takesWholeProject(candidate) && draft.replacedBy(candidate).length > 1)
    .map((candidate) => ({ ...candidate, isGeneral: true }));
}

/** A rule without excludes that would make the file simpler, but would add entries. */
export interface SimplerRule {
  readonly rule: DraftRule;
  readonly replaces: readonly DraftRule[];
}

function simplerRule(draft: Draft, candidate: Candidate): SimplerRule | undefined {
  const { recipe, selection, members } = candidate;
  const replaces = draft.replacedBy(candidate);
  const unexplained = members.filter((member) => !draft.explainerOf(member)).length;
  const exceptions = replaces.reduce((sum, { excludes }) => sum + 1 + excludes.length, unexplained - 1);
  if (exceptions < LEAST_EXCEPTIONS_TO_SUGGEST || takesWholeProject(candidate)) return undefined;
  const matched = draft.matchesOf(candidate, 2 * members.length);
  if (!matched) return undefined;
  const left = matched.filter((subject) => !draft.winnerOf(subject) && !draft.mayTake(candidate, subject));
  const entryCount = replaces.reduce((sum, { explained }) => sum + explained, unexplained);
  if (left.length === 0 || left.length >= entryCount || left.some(({ profile }) => profile)) return undefined;
  return {
    rule: { recipe, selection, excludes: [], matched, rank: draft.rules.length, explained: entryCount },
    replaces,
  };
}

/** The largest first. No two of them match the same asset. */
export function simplerRules(draft: Draft, candidates: readonly Candidate[]): SimplerRule[] {
  const found = candidates
    .toSorted((a, b) => a.cost - b.cost)
    .flatMap((candidate) => simplerRule(draft, candidate) ?? [])
    .sort(({ rule: a }, { rule: b }) => b.explained - a.explained || a.matched.length - b.matched.length);
  const chosen: SimplerRule[] = [];
  const taken = new Set<unknown>();
  for (const simpler of found) {
    const { matched } = simpler.rule;
    if (matched.some((subject) => taken.has(subject))) continue;
    for (const subject of matched) taken.add(subject);
    if (chosen.push(simpler) === MOST_SUGGESTIONS) break;
  }
  return chosen;
}

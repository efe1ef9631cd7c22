import { groupBy, pushTo } from '../../base/collections.js';
import { ordinal } from '../../base/text.js';
import type { Asset } from '../../snapshot/asset.js';
import type { Snapshot } from '../../snapshot/snapshot.js';
import { type Candidate, folderCandidates } from './candidates.js';
import { Draft, type DraftRule, LINES_PER_RULE, RULE_COST } from './draft.js';
import { featureCandidates } from './feature-folders.js';
import { loneFolderCandidates, siblingCandidates } from './folder-lists.js';
import { generalCandidates, type SimplerRule, simplerRules } from './general-rules.js';
import { LostEntries } from './lost-entries.js';
import { listsFolders, type Selector, SubjectIndex } from './selection.js';
import { type Evidence, type Subject, listSubjects } from './subjects.js';

/** A rule that explains this many entries is final, unless a rule for a wider folder replaces it. */
const ENTRIES_OF_LARGE_RULE = 10;
/** The search repeats, because a rule for the exceptions can make a wider rule possible in the next round. */
const ROUNDS = 3;
/** Small rules are added only while the file keeps this many entries for each rule. */
const ENTRIES_PER_RULE = 5;

/**
 * Keeps adding the candidate that is worth most. Adding a rule usually lowers the worth of the other candidates, so a
 * candidate is evaluated only when it reaches the front of the queue, and is queued again if its worth has fallen.
 */
function addBest(
  draft: Draft,
  candidates: readonly Candidate[],
  leastWorth: number,
  mayAdd: (candidate: Candidate) => boolean = () => true,
): void {
  const byWorth = groupBy(candidates, (candidate) => draft.maxWorth(candidate));
  const highestWorth = [...byWorth.keys()].reduce((a, b) => Math.max(a, b), 0);
  for (let worth = highestWorth; worth >= leastWorth; worth--) {
    for (const candidate of byWorth.get(worth)?.sort((a, b) => a.cost - b.cost) ?? []) {
      const maxWorth = draft.maxWorth(candidate);
      if (maxWorth < worth) {
        pushTo(byWorth, maxWorth, candidate);
        continue;
      }
      const fit = draft.fit(candidate, leastWorth);
      if (!fit) continue;
      if (fit.worth < worth) pushTo(byWorth, fit.worth, candidate);
      else if (improves(draft, candidate, fit.rule) && mayAdd(candidate)) draft.add(fit.rule);
    }
  }
}

/** A candidate must do more than replace one rule, and each folder that it lists must add something. */
function improves(draft: Draft, candidate: Candidate, { selection }: DraftRule): boolean {
  const { members } = candidate;
  const adds = (folder: string): boolean =>
    draft.maxWorth({ ...candidate, penalty: 0, members: members.filter(({ path }) => path.startsWith(`${folder}/`)) }) >
    0;
  const explainers = new Set(members.map((member) => draft.explainerOf(member)));
  return (
    (explainers.size > 1 || explainers.has(undefined)) && (!listsFolders(selection) || selection.folders.every(adds))
  );
}

/** Sorts by folder, inner before outer. A rule still stays ahead of any other rule that matches its entries. */
function inReadingOrder(draft: Draft): DraftRule[] {
  const ordered = new Set<DraftRule>();
  const keyOf = ({ selection }: DraftRule): string =>
    `${selection.folders.toSorted()[0]}/${selection.level === 1 ? '' : '\uffff'}`;
  const byFolder = (rules: Iterable<DraftRule>): DraftRule[] => [...rules].sort((a, b) => ordinal(keyOf(a), keyOf(b)));
  const place = (rule: DraftRule): void => {
    if (ordered.has(rule)) return;
    const winners = new Set(rule.matched.map((subject) => draft.winnerOf(subject) as DraftRule));
    winners.delete(rule);
    byFolder(winners).forEach(place);
    ordered.add(rule);
  };
  byFolder(draft.rules).forEach(place);
  return [...ordered];
}

export interface FoundRule extends DraftRule {
  /** The first asset whose entry it explains. */
  readonly example: Asset | undefined;
  /** The assets that it would give an entry in place of a lost one. */
  readonly restores: readonly string[];
  /** The assets that it excludes, although they may have lost an entry. */
  readonly excludedButMaybeLost: readonly string[];
}

function toFoundRule(rule: DraftRule, draft: Draft, lost: LostEntries): FoundRule {
  const restored = rule.matched.filter((subject) => !subject.profile && draft.winnerOf(subject) === rule);
  const excluded = (draft.matchesOf(rule) ?? []).filter((subject) => !draft.winnerOf(subject));
  return {
    ...rule,
    example: rule.matched.find((subject) => draft.explainerOf(subject) === rule)?.asset,
    restores: restored.map(({ path }) => path),
    excludedButMaybeLost: excluded.flatMap(({ asset }) => (lost.mayHaveLostEntry(asset) ? asset.path : [])),
  };
}

export interface SearchResult {
  readonly rules: readonly FoundRule[];
  readonly simpler: readonly { readonly rule: FoundRule; readonly replaces: readonly FoundRule[] }[];
}

/** Rules that explain many of the entries and claim no other asset. docs/contributing/init.md describes the method. */
export function searchRules(snapshot: Snapshot, evidence: Evidence): SearchResult {
  const subjectList = listSubjects(snapshot, evidence);
  const index = new SubjectIndex(subjectList, evidence);
  const lost = new LostEntries(snapshot);
  const draft = new Draft(index, lost);
  const entries = subjectList.subjects.filter(({ profile }) => profile?.recipes().size);
  const notInLargeRule = (): Subject[] =>
    entries.filter((entry) => (draft.explainerOf(entry)?.explained ?? 0) < ENTRIES_OF_LARGE_RULE);
  const byKind = (subject: Subject): readonly Selector[] => index.selectorsByKind(subject);
  const byAnything = (subject: Subject): Selector[] => [...byKind(subject), ...index.selectorsByName(subject)];

  const wholeFolders = [...folderCandidates(index, entries, byKind), ...featureCandidates(index, entries)];
  addBest(draft, wholeFolders, ENTRIES_OF_LARGE_RULE);
  for (let round = 0; round < ROUNDS; round++) {
    const before = [...draft.rules];
    addBest(draft, folderCandidates(index, notInLargeRule(), byAnything), RULE_COST);
    addBest(draft, wholeFolders, RULE_COST);
    if (draft.rules.every((rule, i) => rule === before[i])) break;
  }
  for (let round = 0; round < ROUNDS; round++)
    addBest(draft, siblingCandidates(index, draft, notInLargeRule()), RULE_COST);

  const unexplained = (): Subject[] => entries.filter((entry) => !draft.explainerOf(entry));
  const staysShort = ({ members }: Candidate): boolean =>
    draft.explained + members.filter((member) => !draft.explainerOf(member)).length >=
    ENTRIES_PER_RULE * (draft.rules.length + 1);
  addBest(draft, folderCandidates(index, unexplained(), byAnything), 1, staysShort);
  addBest(draft, loneFolderCandidates(index, draft, unexplained()), 1, staysShort);
  // Where too many addresses are stale or set by hand to exclude them all, a rule can still name new assets.
  const keepingAddresses = folderCandidates(index, unexplained(), byKind).map((candidate) => ({
    ...candidate,
    penalty: candidate.penalty + 1,
    keepsAddresses: true,
  }));
  addBest(draft, keepingAddresses, 1, staysShort);
  const replacesSeveral = (candidate: Candidate): boolean => draft.replacedBy(candidate).length > 1;
  addBest(draft, generalCandidates(draft, wholeFolders), LINES_PER_RULE, replacesSeveral);
  draft.shorten();

  const found = new Map(inReadingOrder(draft).map((rule) => [rule, toFoundRule(rule, draft, lost)]));
  const withFoundRules = ({ rule, replaces }: SimplerRule): SearchResult['simpler'][number] => ({
    rule: { ...rule, example: undefined, restores: [], excludedButMaybeLost: [] },
    replaces: replaces.map((replaced) => found.get(replaced) as FoundRule),
  });
  return { rules: [...found.values()], simpler: simplerRules(draft, wholeFolders).map(withFoundRules) };
}

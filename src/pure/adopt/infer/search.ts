import { groupBy, pushTo } from '../../base/collections.js';
import { ordinal } from '../../base/text.js';
import type { Asset } from '../../snapshot/asset-index.js';
import type { Snapshot } from '../../snapshot/snapshot.js';
import { type Candidate, folderCandidates } from './candidates.js';
import { Draft, type DraftRule, RULE_PRICE } from './draft.js';
import { featureCandidates } from './feature-folders.js';
import { loneFolderCandidates, siblingCandidates } from './folder-lists.js';
import { LostEntries } from './lost-entries.js';
import { listsFolders, type Selector, SubjectIndex } from './selection.js';
import { type Subject, survey } from './subjects.js';

/** A rule with this many entries stands, unless one for a wider folder takes its place. */
const SOLID = 10;
/** A rule for the exceptions clears the way for a wider one in the next round. */
const ROUNDS = 3;
/** Small rules are added only while the file keeps this many entries for each rule. */
const ENTRIES_PER_RULE = 5;

/** Adds the candidate that is worth most, again and again. Worth mostly falls, so each is judged only when its turn comes. */
function addBest(
  draft: Draft,
  candidates: readonly Candidate[],
  least: number,
  mayAdd: (candidate: Candidate) => boolean = () => true,
): void {
  const byWorth = groupBy(candidates, (candidate) => draft.promise(candidate));
  for (let worth = [...byWorth.keys()].reduce((a, b) => Math.max(a, b), 0); worth >= least; worth--) {
    for (const candidate of byWorth.get(worth)?.sort((a, b) => a.cost - b.cost) ?? []) {
      const promise = draft.promise(candidate);
      const fit = promise < worth ? undefined : draft.fit(candidate, least);
      if (fit && fit.worth >= worth) {
        if (improves(draft, candidate, fit.rule) && mayAdd(candidate)) draft.add(fit.rule);
      } else if (fit || promise < worth) pushTo(byWorth, fit?.worth ?? promise, candidate);
    }
  }
}

/** It must do more than take the place of one rule, and each of its folders must have a part in that. */
function improves(draft: Draft, candidate: Candidate, { selection }: DraftRule): boolean {
  const { members } = candidate;
  const adds = (folder: string): boolean =>
    draft.promise({ ...candidate, doubt: 0, members: members.filter(({ path }) => path.startsWith(`${folder}/`)) }) > 0;
  const explainers = new Set(members.map((member) => draft.explainerOf(member)));
  return (
    (explainers.size > 1 || explainers.has(undefined)) && (!listsFolders(selection) || selection.folders.every(adds))
  );
}

/** By folder, inner before outer, except that a rule stays ahead of any other that matches its entries. */
function inReadingOrder(draft: Draft): DraftRule[] {
  const ordered = new Set<DraftRule>();
  const keyOf = ({ selection }: DraftRule): string =>
    `${selection.folders.toSorted()[0]}/${selection.level === 1 ? '' : '\uffff'}`;
  const byFolder = (rules: Iterable<DraftRule>): DraftRule[] => [...rules].sort((a, b) => ordinal(keyOf(a), keyOf(b)));
  const place = (rule: DraftRule): void => {
    if (ordered.has(rule)) return;
    const owners = new Set(rule.matched.map((subject) => draft.ownerOf(subject) as DraftRule));
    owners.delete(rule);
    byFolder(owners).forEach(place);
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
  readonly doubts: readonly string[];
}

function described(rule: DraftRule, draft: Draft, lost: LostEntries): FoundRule {
  const restored = rule.matched.filter((subject) => !subject.profile && draft.ownerOf(subject) === rule);
  const excluded = (draft.matchesOf(rule) ?? []).filter((subject) => !draft.ownerOf(subject));
  return {
    ...rule,
    example: rule.matched.find((subject) => draft.explainerOf(subject) === rule)?.asset,
    restores: restored.map(({ path }) => path),
    doubts: excluded.flatMap(({ asset }) => (lost.mayConcern(asset) ? asset.path : [])),
  };
}

/** Rules that explain many of the entries and claim no other asset. docs/guides/adopting.md describes the method. */
export function searchRules(snapshot: Snapshot): FoundRule[] {
  const surveyed = survey(snapshot);
  const index = new SubjectIndex(surveyed);
  const lost = new LostEntries(snapshot);
  const draft = new Draft(index, lost);
  const entries = surveyed.subjects.filter(({ profile }) => profile?.recipes().size);
  const loose = (): Subject[] => entries.filter((entry) => (draft.explainerOf(entry)?.explained ?? 0) < SOLID);
  const byKind = (subject: Subject): readonly Selector[] => index.selectorsByKind(subject);
  const byAnything = (subject: Subject): Selector[] => [...byKind(subject), ...index.selectorsByName(subject)];

  const wholeFolders = [...folderCandidates(index, entries, byKind), ...featureCandidates(index, entries)];
  addBest(draft, wholeFolders, SOLID);
  for (let round = 0; round < ROUNDS; round++) {
    const before = [...draft.rules];
    addBest(draft, folderCandidates(index, loose(), byAnything), RULE_PRICE);
    addBest(draft, wholeFolders, RULE_PRICE);
    if (draft.rules.every((rule, i) => rule === before[i])) break;
  }
  for (let round = 0; round < ROUNDS; round++) addBest(draft, siblingCandidates(index, draft, loose()), RULE_PRICE);

  const unexplained = (): Subject[] => entries.filter((entry) => !draft.explainerOf(entry));
  const staysShort = ({ members }: Candidate): boolean =>
    draft.explained + members.filter((member) => !draft.explainerOf(member)).length >=
    ENTRIES_PER_RULE * (draft.rules.length + 1);
  addBest(draft, folderCandidates(index, unexplained(), byAnything), 1, staysShort);
  addBest(draft, loneFolderCandidates(index, draft, unexplained()), 1, staysShort);
  // Where too many addresses are stale or typed by hand to exclude them all, the convention can still serve new assets.
  const keeping = folderCandidates(index, unexplained(), byKind).map((own) => ({
    ...own,
    doubt: own.doubt + 1,
    keepsAddresses: true,
  }));
  addBest(draft, keeping, 1, staysShort);
  draft.shorten();
  return inReadingOrder(draft).map((rule) => described(rule, draft, lost));
}

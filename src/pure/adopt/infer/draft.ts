import type { Candidate } from './candidates.js';
import { type Exclude, findExcludes } from './excludes.js';
import type { LostEntries } from './lost-entries.js';
import { listsFolders, type Selection, type SubjectIndex } from './selection.js';
import { explains, type Recipe, type Subject } from './subjects.js';
import { trimmedName } from './words.js';

export interface DraftRule {
  readonly recipe: Recipe;
  readonly selection: Selection;
  readonly keepsAddresses?: boolean;
  readonly excludes: readonly Exclude[];
  readonly matched: readonly Subject[];
  /** Its index in the list of rules. */
  rank: number;
  /** How many entries it takes and explains. */
  explained: number;
}

/** A rule that would change no entry, and what adding it is worth. */
export interface Fit {
  readonly rule: DraftRule;
  readonly worth: number;
  /** The entries that it could explain, but that an earlier rule takes without explaining them. */
  readonly outOfReach: readonly Subject[];
}

/** Worth is counted in entries. A rule makes the file longer, so it must be worth at least this much. */
export const RULE_COST = 2;
/** A rule takes about this many lines, and an exclude takes one. A general rule must not make the file longer. */
export const LINES_PER_RULE = 5;
const MOST_EXCLUDES_OF_GENERAL_RULE = 100;
/** A pattern that matches this many assets for each entry is no use, whatever it excludes. */
const MOST_MATCHES_PER_ENTRY = 25;
/** If nearly all the entries that a rule matches were set by hand, the rule is not the team's convention. */
const MOST_UNEXPLAINED_PER_ENTRY = 4;
/** A rule that keeps every address fits nearly anywhere, so it needs more evidence. */
const MOST_KEPT_PER_ENTRY = 2;

/** A large folder may have more excludes, because separate rules for its subfolders would need the same ones. */
function mostExcludes({ members: { length: entries }, isGeneral }: Candidate): number {
  if (isGeneral) return Math.min(MOST_EXCLUDES_OF_GENERAL_RULE, entries);
  const readable = Math.min(10, 3 + Math.floor(entries / 15));
  return Math.max(readable, Math.min(60, Math.floor(entries / 30)));
}

function without(excludes: readonly Exclude[], subjects: readonly Subject[]): readonly Subject[] {
  return excludes.length === 0
    ? subjects
    : subjects.filter((subject) => !excludes.some(({ matches }) => matches(subject)));
}

/** The rule's pattern with one exclude, or one of its folders, left out. */
function shorterPatterns({ selection, excludes }: DraftRule): Pick<DraftRule, 'selection' | 'excludes'>[] {
  const folders = listsFolders(selection) ? selection.folders : [];
  return [
    ...folders.map((_, i) => ({ selection: { ...selection, folders: folders.toSpliced(i, 1) }, excludes })),
    ...excludes.map((_, i) => ({ selection, excludes: excludes.toSpliced(i, 1) })),
  ];
}

/** An ordered list of rules under construction. At every step, applying it would only restore lost entries. */
export class Draft {
  readonly rules: DraftRule[] = [];
  /** How many entries the rules explain. */
  explained = 0;
  /** For each subject, the rules that match it, in their order. */
  private readonly matchingRules = new Map<Subject, DraftRule[]>();

  constructor(
    private readonly index: SubjectIndex,
    private readonly lost: LostEntries,
  ) {}

  /** The subjects that the pattern matches. If the recipe trims words from names, only names with those words match. */
  matchesOf({ recipe, selection }: Pick<DraftRule, 'recipe' | 'selection'>, most?: number): Subject[] | undefined {
    const all = this.index.match(selection, most);
    const trim = recipe.address?.trim;
    return trim ? all?.filter(({ path }) => trimmedName(path, trim) !== undefined) : all;
  }

  /** Whether the rule would leave the subject's entry as it is, or would restore its lost entry. */
  mayTake({ recipe, keepsAddresses }: Candidate | DraftRule, { profile, asset }: Subject): boolean {
    return profile ? profile.tolerates(recipe, keepsAddresses) : this.lost.isRestoredBy(recipe, asset);
  }

  /** The first rule that matches the subject. */
  winnerOf(subject: Subject): DraftRule | undefined {
    return this.matchingRules.get(subject)?.[0];
  }

  /** The first rule that matches the subject, if that rule also explains its entry. */
  explainerOf(subject: Subject): DraftRule | undefined {
    const winner = this.winnerOf(subject);
    return winner && explains(winner.recipe, subject) ? winner : undefined;
  }

  /** The rules whose entries the candidate explains too, all of them. */
  replacedBy({ members }: Candidate): DraftRule[] {
    return this.overlapWith(members).replaced;
  }

  private overlapWith(members: readonly Subject[]): { unexplained: number; replaced: DraftRule[] } {
    let unexplained = 0;
    const covered = new Map<DraftRule, number>();
    for (const member of members) {
      const rule = this.explainerOf(member);
      if (rule) covered.set(rule, (covered.get(rule) ?? 0) + 1);
      else unexplained++;
    }
    return { unexplained, replaced: [...covered.keys()].filter((rule) => covered.get(rule) === rule.explained) };
  }

  /** The most that a candidate can be worth: the entries that are new, and the rules that it would make needless. */
  maxWorth({ members, penalty, isGeneral }: Candidate): number {
    const { unexplained, replaced } = this.overlapWith(members);
    const ruleCost = isGeneral ? LINES_PER_RULE : RULE_COST;
    return replaced.reduce((worth, { excludes }) => worth + ruleCost + excludes.length, unexplained - penalty);
  }

  /** Undefined if the candidate would claim what it must not, even with a few excludes. */
  fit(candidate: Candidate, leastWorth: number): Fit | undefined {
    const fit = this.fitAheadOf(Infinity, candidate, leastWorth);
    if (!fit?.outOfReach.length) return fit;
    // With more excludes, it could go ahead of the rules that are in its way.
    const rank = fit.outOfReach.reduce((least, subject) => Math.min(least, this.rankOf(subject)), Infinity);
    const ahead = this.fitAheadOf(rank, candidate, leastWorth);
    return ahead && ahead.worth > fit.worth ? ahead : fit;
  }

  /** The rank of the rule that takes the subject. */
  private rankOf(subject: Subject): number {
    return this.winnerOf(subject)?.rank ?? Infinity;
  }

  /** Fits the candidate as if only the rules before rank `limit` could take unwanted assets away from it. */
  private fitAheadOf(limit: number, candidate: Candidate, leastWorth: number): Fit | undefined {
    const { recipe, selection, members, keepsAddresses } = candidate;
    const all = this.matchesOf(candidate, MOST_MATCHES_PER_ENTRY * members.length);
    if (!all) return undefined;
    const maxWorth = this.maxWorth(candidate);
    const unwanted = all.filter((subject) => !this.mayTake(candidate, subject) && this.rankOf(subject) >= limit);
    // If most of what it matches is an exception, it is not the team's convention.
    if (candidate.isGeneral && unwanted.length > members.length) return undefined;
    const most = Math.min(mostExcludes(candidate), maxWorth - leastWorth);
    const excludes = findExcludes(unwanted, members, (selection.folders[0] as string).split('/').length, most);
    if (!excludes) return undefined;
    const matched = without(excludes, all);
    // A folder's entry would ship what the rule excludes, unless that has an entry of its own.
    const wouldLeak = (subject: Subject): boolean =>
      !subject.profile && excludes.some(({ matches }) => matches(subject));
    const leaks = ({ folder, path }: Subject): boolean => folder && this.index.contentsOf(path).some(wouldLeak);
    if (excludes.length > 0 && matched.some(leaks)) return undefined;

    // The new rule must come after each rule that takes an entry which the new one would change, or would not explain.
    let rank = 0;
    let unexplained = 0;
    for (const subject of matched) {
      if (explains(recipe, subject)) continue;
      const earlier = this.mayTake(candidate, subject) ? this.explainerOf(subject) : this.winnerOf(subject);
      if (earlier) rank = Math.max(rank, earlier.rank + 1);
      else unexplained++;
    }
    if (unexplained > (keepsAddresses ? MOST_KEPT_PER_ENTRY : MOST_UNEXPLAINED_PER_ENTRY) * members.length)
      return undefined;
    const outOfReach = members.filter((member) => !this.explainerOf(member) && this.rankOf(member) < rank);
    const rule = { recipe, selection, keepsAddresses, excludes, matched, rank, explained: 0 };
    return { rule, worth: maxWorth - outOfReach.length - excludes.length, outOfReach };
  }

  /** Whether it would explain all its entries without an exclude. */
  fitsCleanly(candidate: Candidate): boolean {
    return this.fit(candidate, Infinity)?.outOfReach.length === 0;
  }

  /** Adds a rule that `fit` has just given, and removes those that it makes needless. */
  add(rule: DraftRule): void {
    const earlierWinners = new Set(rule.matched.flatMap((subject) => this.winnerOf(subject) ?? []));
    this.insert(rule);
    for (const affected of [...earlierWinners, rule]) {
      if (this.isNeedless(affected)) this.remove(affected);
    }
  }

  /** Removes the excludes and folders that make no difference, because an earlier rule takes their assets. */
  shorten(): void {
    for (let rank = 0; rank < this.rules.length;) {
      const rule = this.rules[rank] as DraftRule;
      const reached = (matched: readonly Subject[]): number =>
        matched.filter((subject) => this.rankOf(subject) >= rank).length;
      const shorter = shorterPatterns(rule)
        .map((pattern) => ({
          ...pattern,
          matched: without(pattern.excludes, this.matchesOf({ ...rule, ...pattern }) ?? []),
        }))
        .find(({ matched }) => reached(matched) === reached(rule.matched));
      if (shorter) {
        this.remove(rule);
        this.insert({ ...rule, ...shorter, rank, explained: 0 });
      } else rank++;
    }
  }

  private insert(rule: DraftRule): void {
    this.rules.splice(rule.rank, 0, rule);
    this.update(rule, (matchingRules) => [...matchingRules, rule].sort((a, b) => a.rank - b.rank));
  }

  private remove(rule: DraftRule): void {
    this.rules.splice(rule.rank, 1);
    this.update(rule, (matchingRules) => matchingRules.filter((other) => other !== rule));
  }

  private update(rule: DraftRule, change: (matchingRules: readonly DraftRule[]) => DraftRule[]): void {
    for (const [rank, listed] of this.rules.entries()) listed.rank = rank;
    for (const subject of rule.matched) {
      const before = this.explainerOf(subject);
      this.matchingRules.set(subject, change(this.matchingRules.get(subject) ?? []));
      const after = this.explainerOf(subject);
      if (before) before.explained--;
      if (after) after.explained++;
      if (after && !before) this.explained++;
      if (before && !after) this.explained--;
    }
  }

  private isNeedless(rule: DraftRule): boolean {
    return rule.matched.every((subject) => {
      const [winner, next] = this.matchingRules.get(subject) ?? [];
      if (winner !== rule) return true;
      if (explains(rule.recipe, subject)) return next !== undefined && explains(next.recipe, subject);
      return next === undefined || this.mayTake(next, subject);
    });
  }
}

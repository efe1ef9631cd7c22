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
  /** Its place in the list. */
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

/** Worth is counted in entries. This is what a rule must be worth to pay for the lines that it takes. */
export const RULE_PRICE = 2;
/** A pattern that matches this many assets for each entry is no use, whatever it excludes. */
const MOST_MATCHES_PER_ENTRY = 25;
/** Where nearly all that a rule takes was set by hand, the rule is not the team's convention. */
const MOST_STRANGERS_PER_ENTRY = 4;
/** A rule that keeps every address fits nearly anywhere, so it needs more evidence. */
const MOST_KEPT_PER_ENTRY = 2;

/** A few strays must not cost a large folder its rule. Rules for each subfolder would only name the same strays. */
function mostExcludes(entries: number): number {
  const readable = Math.min(10, 3 + Math.floor(entries / 15));
  return Math.max(readable, Math.min(60, Math.floor(entries / 30)));
}

function without(excludes: readonly Exclude[], subjects: readonly Subject[]): readonly Subject[] {
  return excludes.length === 0 ? subjects : subjects.filter((subject) => !excludes.some(({ hits }) => hits(subject)));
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
  private readonly matchers = new Map<Subject, DraftRule[]>();

  constructor(
    private readonly index: SubjectIndex,
    private readonly lost: LostEntries,
  ) {}

  /** What the pattern takes. A recipe that trims names takes only those that have its words. */
  matchesOf({ recipe, selection }: Pick<DraftRule, 'recipe' | 'selection'>, most?: number): Subject[] | undefined {
    const all = this.index.match(selection, most);
    const trim = recipe.address?.trim;
    return trim ? all?.filter(({ path }) => trimmedName(path, trim) !== undefined) : all;
  }

  private mayTake({ recipe, keepsAddresses }: Candidate | DraftRule, { profile, asset }: Subject): boolean {
    return profile ? profile.tolerates(recipe, keepsAddresses) : this.lost.isRestoredBy(recipe, asset);
  }

  ownerOf(subject: Subject): DraftRule | undefined {
    return this.matchers.get(subject)?.[0];
  }

  explainerOf(subject: Subject): DraftRule | undefined {
    const owner = this.ownerOf(subject);
    return owner && explains(owner.recipe, subject) ? owner : undefined;
  }

  /** The most that a candidate can be worth: the entries that are new, and the rules that it would make needless. */
  promise({ members, doubt }: Candidate): number {
    let worth = -doubt;
    const covered = new Map<DraftRule, number>();
    for (const member of members) {
      const rule = this.explainerOf(member);
      if (rule) covered.set(rule, (covered.get(rule) ?? 0) + 1);
      else worth++;
    }
    for (const [rule, entries] of covered) if (entries === rule.explained) worth += RULE_PRICE + rule.excludes.length;
    return worth;
  }

  /** Undefined if the candidate would claim what it must not, even with a few excludes. */
  fit(candidate: Candidate, leastWorth: number): Fit | undefined {
    const fit = this.fitAheadOf(Infinity, candidate, leastWorth);
    if (!fit?.outOfReach.length) return fit;
    // With more excludes, it could go ahead of the rules that are in its way.
    const rank = fit.outOfReach.reduce((least, own) => Math.min(least, this.rankOf(own)), Infinity);
    const ahead = this.fitAheadOf(rank, candidate, leastWorth);
    return ahead && ahead.worth > fit.worth ? ahead : fit;
  }

  /** The rank of the rule that takes the subject. */
  private rankOf(subject: Subject): number {
    return this.ownerOf(subject)?.rank ?? Infinity;
  }

  /** It relies on no rule from rank `limit` on to keep assets from it. */
  private fitAheadOf(limit: number, candidate: Candidate, leastWorth: number): Fit | undefined {
    const { recipe, selection, members, keepsAddresses } = candidate;
    const all = this.matchesOf(candidate, MOST_MATCHES_PER_ENTRY * members.length);
    if (!all) return undefined;
    const promise = this.promise(candidate);
    const unwanted = all.filter((subject) => !this.mayTake(candidate, subject) && this.rankOf(subject) >= limit);
    const most = Math.min(mostExcludes(members.length), promise - leastWorth);
    const excludes = findExcludes(unwanted, members, (selection.folders[0] as string).split('/').length, most);
    if (!excludes) return undefined;
    const matched = without(excludes, all);
    // A folder's entry would ship what the rule excludes, unless that has an entry of its own.
    const wouldLeak = (subject: Subject): boolean => !subject.profile && excludes.some(({ hits }) => hits(subject));
    const leaks = ({ folder, path }: Subject): boolean => folder && this.index.contentsOf(path).some(wouldLeak);
    if (excludes.length > 0 && matched.some(leaks)) return undefined;

    // It goes after each rule that takes an entry which it would change, or explain less well.
    let [rank, strangers] = [0, 0];
    for (const subject of matched) {
      if (explains(recipe, subject)) continue;
      const earlier = this.mayTake(candidate, subject) ? this.explainerOf(subject) : this.ownerOf(subject);
      if (earlier) rank = Math.max(rank, earlier.rank + 1);
      else strangers++;
    }
    if (strangers > (keepsAddresses ? MOST_KEPT_PER_ENTRY : MOST_STRANGERS_PER_ENTRY) * members.length)
      return undefined;
    const outOfReach = members.filter((member) => !this.explainerOf(member) && this.rankOf(member) < rank);
    const rule = { recipe, selection, keepsAddresses, excludes, matched, rank, explained: 0 };
    return { rule, worth: promise - outOfReach.length - excludes.length, outOfReach };
  }

  /** Whether it would explain all its entries without an exclude. */
  fitsCleanly(candidate: Candidate): boolean {
    return this.fit(candidate, Infinity)?.outOfReach.length === 0;
  }

  /** Adds a rule that `fit` has just given, and removes those that it makes needless. */
  add(rule: DraftRule): void {
    const rivals = new Set(rule.matched.flatMap((subject) => this.ownerOf(subject) ?? []));
    this.insert(rule);
    for (const own of [...rivals, rule]) if (this.isNeedless(own)) this.remove(own);
  }

  /** Drops the excludes and folders that concern only what an earlier rule takes. */
  shorten(): void {
    for (let rank = 0; rank < this.rules.length;) {
      const rule = this.rules[rank] as DraftRule;
      const reached = (matched: readonly Subject[]): number => matched.filter((own) => this.rankOf(own) >= rank).length;
      const shorter = shorterPatterns(rule)
        .map((own) => ({ ...own, matched: without(own.excludes, this.matchesOf({ ...rule, ...own }) ?? []) }))
        .find(({ matched }) => reached(matched) === reached(rule.matched));
      if (shorter) {
        this.remove(rule);
        this.insert({ ...rule, ...shorter, rank, explained: 0 });
      } else rank++;
    }
  }

  private insert(rule: DraftRule): void {
    this.rules.splice(rule.rank, 0, rule);
    this.update(rule, (matchers) => [...matchers, rule].sort((a, b) => a.rank - b.rank));
  }

  private remove(rule: DraftRule): void {
    this.rules.splice(rule.rank, 1);
    this.update(rule, (matchers) => matchers.filter((other) => other !== rule));
  }

  private update(rule: DraftRule, change: (matchers: readonly DraftRule[]) => DraftRule[]): void {
    this.rules.forEach((own, rank) => (own.rank = rank));
    for (const subject of rule.matched) {
      const before = this.explainerOf(subject);
      this.matchers.set(subject, change(this.matchers.get(subject) ?? []));
      const after = this.explainerOf(subject);
      if (before) before.explained--;
      if (after) after.explained++;
      this.explained += Number(!!after) - Number(!!before);
    }
  }

  private isNeedless(rule: DraftRule): boolean {
    return rule.matched.every((subject) => {
      const [owner, next] = this.matchers.get(subject) ?? [];
      if (owner !== rule) return true;
      if (explains(rule.recipe, subject)) return next !== undefined && explains(next.recipe, subject);
      return next === undefined || this.mayTake(next, subject);
    });
  }
}

// Combines the claims on an asset into one group, one address and a set of labels.
import { sameList } from '../base/collections.js';
import { nfc } from '../base/text.js';
import { looksLikePath } from '../unity/asset-paths.js';
import { whyInvalidName, normalizeGroupName } from '../unity/names.js';
import type { Claim } from './rule-list.js';
import type { Rule } from './rule.js';
import type { Filled } from './template.js';

export interface AddressAndLabels {
  readonly address: string;
  readonly labels: readonly string[];
}

/** What the lists, taken together, want for an asset. */
export interface Outcome extends AddressAndLabels {
  /** '' is the default group. */
  readonly group: string;
  /** The claim that chose the group, and the later claims that did not change it. */
  readonly groupClaims: readonly Pick<Claim, 'list' | 'rule'>[];
  /** The labels that came from rules, not from the existing entry. */
  readonly ruleLabels: readonly string[];
}

export interface InvalidOutcome {
  readonly invalid: 'address' | 'label' | 'group-name';
  readonly rule: Rule;
  /** The invalid text. Undefined if the template could not be filled. */
  readonly value: string | undefined;
  readonly cause: string;
}

function whyInvalid(value: Filled, invalid: InvalidOutcome['invalid'], rule: Rule): InvalidOutcome | undefined {
  if (typeof value !== 'string') return { invalid, rule, value: undefined, cause: value.cause };
  const cause = whyInvalidName(value);
  return cause === undefined ? undefined : { invalid, rule, value, cause };
}

function chooseGroup(claims: readonly Claim[]): { group: Filled; groupClaims: readonly Claim[] } {
  let group: Filled = '';
  let from = 0;
  for (let i = 0; i < claims.length; i++) {
    const claim = claims[i] as Claim;
    const named = typeof claim.group === 'object' ? claim.group : normalizeGroupName(claim.group ?? '');
    if (named !== group && (named !== '' || claim.rule.spec.compat)) {
      group = named;
      from = i;
    }
  }
  return { group, groupClaims: from === 0 ? claims : claims.slice(from) };
}

/** Whether a rule that names no address may replace this address with the asset's path. */
function givesWayToPath(address: Filled, setBy: Rule | undefined, rule: Rule): boolean {
  if (address === '') return rule.spec.compat === true || !setBy?.namesAddress;
  if (rule.spec.compat) return typeof address === 'string' && address.startsWith('Assets/');
  return !setBy?.namesAddress && looksLikePath(address as string);
}

function chooseAddress(claims: readonly Claim[], path: string, existing = ''): { address: Filled; from?: Rule } {
  if (existing !== '' && claims.some(({ rule }) => rule.spec.addressMode === 'create')) return { address: existing };
  let address: Filled = existing;
  let from: Rule | undefined;
  for (const { rule, address: given } of claims) {
    if (!rule.namesAddress && !givesWayToPath(address, from, rule)) continue;
    address = given;
    from = rule;
  }
  // The game loads by the stored spelling, so a path in another Unicode form is left as it is.
  const differsOnlyInForm = address === path && existing !== path && nfc(existing) === path;
  return { address: differsOnlyInForm ? existing : address, from };
}

/** The labels that the claims give, added to the existing ones unless a rule has `labelMode: replace`. */
export function labelsOf(
  claims: readonly Claim[],
  existing: readonly string[] | undefined,
): Pick<Outcome, 'labels' | 'ruleLabels'> | InvalidOutcome {
  const lastReplace = claims.findLastIndex((claim) => claim.rule.spec.labelMode === 'replace');
  const ruleLabels: string[] = [];
  for (let i = Math.max(0, lastReplace); i < claims.length; i++) {
    const { rule, labels } = claims[i] as Claim;
    for (const label of labels) {
      if (typeof label === 'string' && (label.trim() === '' || ruleLabels.includes(label))) continue;
      const invalidLabel = whyInvalid(label, 'label', rule);
      if (invalidLabel) return invalidLabel;
      ruleLabels.push(label as string);
    }
  }
  if (lastReplace !== -1 || !existing?.length || sameList(existing, ruleLabels))
    return { labels: ruleLabels, ruleLabels };
  return { labels: existing.concat(ruleLabels.filter((label) => !existing.includes(label))), ruleLabels };
}

/** Combines the claims, which must not be empty, on top of the asset's entry if it has one. */
export function outcomeOf(
  claims: readonly Claim[],
  path: string,
  existing?: AddressAndLabels,
): Outcome | InvalidOutcome {
  const { group, groupClaims } = chooseGroup(claims);
  if (typeof group !== 'string')
    return whyInvalid(group, 'group-name', (groupClaims[0] as Claim).rule) as InvalidOutcome;

  const { address, from } = chooseAddress(claims, path, existing?.address);
  const invalidAddress = from && whyInvalid(address, 'address', from);
  if (invalidAddress) return invalidAddress;

  const given = labelsOf(claims, existing?.labels);
  if ('invalid' in given) return given;
  return { group, groupClaims, address: address as string, labels: given.labels, ruleLabels: given.ruleLabels };
}

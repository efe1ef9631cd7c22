import { sameList } from '../base/collections.js';
import { nfc } from '../base/text.js';
import { looksLikePath } from '../unity/asset-paths.js';
import { nameFault, normalizeGroupName } from '../unity/names.js';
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
  /** The steps that chose that group, or went along with it. */
  readonly groupClaims: readonly Pick<Claim, 'list' | 'rule'>[];
  /** The labels that came from rules, not from the existing entry. */
  readonly ruleLabels: readonly string[];
}

export interface InvalidOutcome {
  readonly invalid: 'address' | 'label' | 'group-name';
  readonly rule: Rule;
  /** The text at fault, unless the template could not be filled. */
  readonly value: string | undefined;
  readonly cause: string;
}

function faultIn(value: Filled, invalid: InvalidOutcome['invalid'], rule: Rule): InvalidOutcome | undefined {
  if (typeof value !== 'string') return { invalid, rule, value: undefined, cause: value.cause };
  const cause = nameFault(value);
  return cause === undefined ? undefined : { invalid, rule, value, cause };
}

function chooseGroup(steps: readonly Claim[]): { group: Filled; groupClaims: readonly Claim[] } {
  let group: Filled = '';
  let from = 0;
  for (let i = 0; i < steps.length; i++) {
    const step = steps[i] as Claim;
    const named = typeof step.group === 'object' ? step.group : normalizeGroupName(step.group ?? '');
    if (named !== group && (named !== '' || step.rule.spec.compat)) {
      group = named;
      from = i;
    }
  }
  return { group, groupClaims: from === 0 ? steps : steps.slice(from) };
}

function chooseAddress(steps: readonly Claim[], path: string, existing = ''): { address: Filled; from?: Rule } {
  if (existing !== '' && steps.some(({ rule }) => rule.spec.addressMode === 'create')) return { address: existing };
  let address: Filled = existing;
  let from: Rule | undefined;
  for (const { rule, address: given } of steps) {
    const yields = rule.spec.compat
      ? address === '' || (typeof address === 'string' && address.startsWith('Assets/'))
      : !from?.namesAddress && (address === '' || looksLikePath(address as string));
    if (!rule.namesAddress && !yields) continue;
    address = given;
    from = rule;
  }
  // The game loads by the stored spelling, so a path in another Unicode form is left as it is.
  return { address: address === path && existing !== path && nfc(existing) === path ? existing : address, from };
}

/** The labels that the steps give, on top of those that are there. */
export function labelsOf(
  steps: readonly Claim[],
  existing: readonly string[] | undefined,
): Pick<Outcome, 'labels' | 'ruleLabels'> | InvalidOutcome {
  const lastReplace = steps.findLastIndex((step) => step.rule.spec.labelMode === 'replace');
  const ruleLabels: string[] = [];
  for (let i = Math.max(0, lastReplace); i < steps.length; i++) {
    const { rule, labels } = steps[i] as Claim;
    for (const label of labels) {
      if (typeof label === 'string' && (label.trim() === '' || ruleLabels.includes(label))) continue;
      const labelFault = faultIn(label, 'label', rule);
      if (labelFault) return labelFault;
      ruleLabels.push(label as string);
    }
  }
  const kept = lastReplace === -1 ? existing : undefined;
  const labels =
    kept?.length && !sameList(kept, ruleLabels)
      ? kept.concat(ruleLabels.filter((label) => !kept.includes(label)))
      : ruleLabels;
  return { labels, ruleLabels };
}

/** Combines the steps, which must not be empty, on top of the asset's entry if it has one. */
export function outcomeOf(
  steps: readonly Claim[],
  path: string,
  existing?: AddressAndLabels,
): Outcome | InvalidOutcome {
  const { group, groupClaims } = chooseGroup(steps);
  if (typeof group !== 'string') return faultIn(group, 'group-name', (groupClaims[0] as Claim).rule) as InvalidOutcome;

  const { address, from } = chooseAddress(steps, path, existing?.address);
  const addressFault = from && faultIn(address, 'address', from);
  if (addressFault) return addressFault;

  const given = labelsOf(steps, existing?.labels);
  if ('invalid' in given) return given;
  return { group, groupClaims, address: address as string, labels: given.labels, ruleLabels: given.ruleLabels };
}

// From a folder and a person's choices to a rule. Every count and example comes from the engine, on the project's assets.
import { AddrulesError } from '../base/errors.js';
import { parentOf } from '../base/paths.js';
import type { Outcome } from '../rules/outcome.js';
import type { RuleList } from '../rules/rule-list.js';
import { ruleRunner } from '../rules/runner.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import { FALLBACK_DEFAULT_GROUP } from '../unity/names.js';
import { chooseFiles } from './choose-files.js';
import { existingGroup, groupOptions, mayNeedNewGroup, suggestedGroup } from './group-choices.js';
import type { AddressStyle, RuleChoices, RuleOffer, WrittenRule } from './model.js';
import { findSpot, type ListPlaces, rulePosition } from './position.js';
import { newGroupNotes, readOnlyNotes, rivalNotes, warningsFor } from './remarks.js';
import { type Clash, clashCount, isValid, readdressed, Trial, type TriedFile } from './trial.js';
import { ADDRESS_STYLES, addressTemplate, entryKeys, FOLDER_LABEL, fileKeys, ruleName } from './write-rule.js';

const EXAMPLE_COUNT = 5;

interface OfferRequest {
  readonly snapshot: Snapshot;
  readonly lists: readonly RuleList[];
  readonly places: ListPlaces;
  readonly folder: string;
  readonly choices: Partial<RuleChoices>;
}

/** A few files from all over the list, so that the examples show several folders. */
function spread<T>(items: readonly T[]): T[] {
  const length = Math.min(EXAMPLE_COUNT, items.length);
  return Array.from({ length }, (_, i) => items[Math.floor((i * items.length) / length)] as T);
}

interface TriedStyle {
  readonly style: AddressStyle;
  readonly clashes: readonly Clash[];
  /** How many files would lose their address of today, or be left out. */
  readonly harm: number;
}

function tryStyles(trial: Trial, keysFor: (style: AddressStyle) => WrittenRule): TriedStyle[] {
  return (Object.keys(ADDRESS_STYLES) as AddressStyle[]).map((style) => {
    const tried = trial.with(keysFor(style));
    const clashes = trial.clashesIn(tried);
    const leftOut = tried.filter((file) => !isValid(file)).length;
    return { style, clashes, harm: readdressed(tried).length + leftOut };
  });
}

/** Addresses that clash are an error, so they weigh most. Of styles that do equally well, the shortest comes first. */
function suggestedStyle(styles: readonly TriedStyle[]): TriedStyle {
  return styles.toSorted((a, b) => clashCount(a.clashes) - clashCount(b.clashes) || a.harm - b.harm)[0] as TriedStyle;
}

/** The full path is the default address. But without `address`, one from a person or from an earlier list would stay. */
function withoutNeedlessAddress(trial: Trial, keys: WrittenRule): WrittenRule {
  const { address, ...others } = keys;
  if (address !== addressTemplate('path', false)) return keys;
  const givesPath = (file: TriedFile): boolean => !isValid(file) || file.outcome.address === file.asset.path;
  return trial.with(others).every(givesPath) ? others : keys;
}

export function offerRule(request: OfferRequest): RuleOffer {
  const { snapshot, lists, places, folder, choices: given } = request;
  const { kinds, subfolders, options, ofKinds, inSubfolders, files } = chooseFiles(snapshot, folder, given);
  const {
    group = suggestedGroup(snapshot, folder, files),
    lowerCase = false,
    labels = [],
    folderLabel = false,
  } = given;
  const soFar: RuleChoices = { kinds, subfolders, group, address: 'name', lowerCase, labels, folderLabel };
  const spelled =
    group.kind === 'named' ? { ...group, name: existingGroup(snapshot, group.name) ?? group.name } : group;
  const keysFor = (address: AddressStyle): WrittenRule => entryKeys(folder, { ...soFar, group: spelled, address });

  const runner = ruleRunner(snapshot);
  const spot = findSpot(lists, places, folder, files, runner);
  if (!spot) throw new AddrulesError('There is no rule file that can take a new rule. The files in use are read-only.');
  const whichFiles = fileKeys(folder, soFar, ofKinds);
  const trial = new Trial(snapshot, spot, whichFiles, files);

  const styles = tryStyles(trial, keysFor);
  const { style: address, clashes } = styles.find(({ style }) => style === given.address) ?? suggestedStyle(styles);
  const keys = withoutNeedlessAddress(trial, keysFor(address));
  const tried = trial.with(keys);
  const valid = tried.filter(isValid);

  // The styles differ most for a file in a subfolder.
  const sample = valid.find(({ asset }) => parentOf(asset.path) !== folder) ?? valid[0];
  const sampleWith = (otherKeys: WrittenRule): Outcome | undefined =>
    trial
      .with(
        otherKeys,
        trial.won.filter(({ asset }) => asset === sample?.asset),
      )
      .find(isValid)?.outcome;

  const groupNames = [...new Set(valid.map(({ outcome }) => outcome.group))];
  const newGroups = groupNames.filter((name) => name !== '' && existingGroup(snapshot, name) === undefined);
  const allowsCreation = mayNeedNewGroup(snapshot, group) && !spot.list.allowGroupCreation;
  const rivals = runner.map(files, (file, matcher) => matcher.winnerIn(spot.list, file));
  const takenNames = lists.flatMap(({ rules }) => rules.map(({ name }) => name));

  return {
    ...options,
    groups: groupOptions(snapshot, folder, inSubfolders),
    choices: { ...soFar, address },
    addresses: styles.map(({ style, clashes: ofStyle }) => ({
      value: style,
      title: ADDRESS_STYLES[style].title,
      example: sampleWith(keysFor(style))?.address ?? '',
      clashes: clashCount(ofStyle),
    })),
    lowerCase: {
      value: true,
      title: 'Lower case',
      example: sampleWith({ address: addressTemplate(address, true) })?.address ?? '',
    },
    labels: snapshot.settings.labels,
    folderLabel: {
      value: true,
      title: "The name of the asset's folder",
      example: sampleWith({ ...keys, labels: [FOLDER_LABEL] })?.ruleLabels.at(-1) ?? '',
    },
    rule: { name: ruleName(folder, kinds, takenNames), ...whichFiles, ...keys },
    position: rulePosition(spot, allowsCreation),
    count: valid.length,
    examples: spread(valid).map(({ asset, outcome }) => ({
      path: asset.path,
      group:
        existingGroup(snapshot, outcome.group) ??
        (outcome.group || (snapshot.defaultGroup?.name ?? FALLBACK_DEFAULT_GROUP)),
      address: outcome.address,
      labels: outcome.labels,
    })),
    warnings: warningsFor(tried, clashes),
    notes: [
      ...newGroupNotes(newGroups, allowsCreation),
      ...readOnlyNotes(trial.readOnlyCount),
      ...rivalNotes(rivals, (rule) => spot.list.rules.indexOf(rule) < spot.index),
    ],
  };
}

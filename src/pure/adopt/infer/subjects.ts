// Lists the assets that a rule could claim, and works out which recipes would give each one its entry.
import { getOrCreate, lazy } from '../../base/collections.js';
import { extensionOf, fileNameOf, stemOf } from '../../base/paths.js';
import { nfc } from '../../base/text.js';
import { GroupNames } from '../../plan/shared/group-names.js';
import { updateGroupTest } from '../../plan/shared/update-groups.js';
import type { Asset } from '../../snapshot/asset.js';
import type { Snapshot } from '../../snapshot/snapshot.js';
import { looksLikePath } from '../../unity/asset-paths.js';
import type { Entry, GroupFile } from '../../unity/group.js';
import { whyInvalidName, normalizeGroupName } from '../../unity/names.js';
import { type AssetValue, type FormOptions, type Form, FormFinder } from './forms.js';

/** The output of a rule: its group, address and labels. A recipe "explains" an entry if it gives exactly that entry. */
export interface Recipe {
  readonly group: Form;
  /** Undefined means that the address is the asset's path. */
  readonly address: Form | undefined;
  readonly labels: readonly Form[];
  readonly cost: number;
}

/** Which recipes fit an entry. Entries that are alike share one object. */
export interface Profile {
  /** The recipes that explain the entry. */
  readonly recipes: () => ReadonlySet<Recipe>;
  /** Whether the recipe leaves the entry as it is. It need not explain it, because values that were set by hand stay. */
  tolerates(recipe: Recipe, keepsAddresses?: boolean): boolean;
}

/** An asset that a rule could claim. */
export interface Subject {
  /** Its position in a depth-first walk, so the contents of a folder have consecutive indexes. */
  readonly index: number;
  readonly asset: Asset;
  readonly path: string;
  readonly name: string;
  /** '' for a folder. */
  readonly extension: string;
  readonly folder: boolean;
  /** The number of folders above it. */
  readonly depth: number;
  /** Undefined if it has no entry, or one that `apply` would change or report. */
  readonly profile: Profile | undefined;
}

/** What the search needs to know besides the snapshot. */
export interface Evidence {
  /** Each list has the paths of assets that a game cannot tell apart, because they share an address. */
  readonly sharedAddresses: readonly (readonly string[])[];
  valuesOf(asset: Asset): readonly AssetValue[];
  isSprite(asset: Asset): boolean;
}

/** Two files in a large folder may happen to have one name. That says nothing against addressing files by name. */
function areNamesakes(paths: readonly string[]): boolean {
  return paths.length === 2 && new Set(paths.map(stemOf)).size === 1;
}

/** Each label can have several forms, so the number of combinations needs a limit. */
const MOST_LABEL_SETS = 24;

function labelSets(choices: readonly FormOptions[]): Form[][] {
  let sets: Form[][] = [[]];
  for (const { forms } of choices)
    sets = sets.flatMap((set) => forms.map((form) => [...set, form])).slice(0, MOST_LABEL_SETS);
  return sets.map((set) => set.sort((a, b) => a.id - b.id));
}

class Profiler {
  private readonly finder = new FormFinder();
  private readonly profiles = new Map<string, Profile>();
  private readonly recipes = new Map<string, Recipe>();
  private readonly choices = {
    group: new Set<FormOptions>(),
    address: new Set<FormOptions>(),
    label: new Set<FormOptions>(),
  };
  private readonly groupNames = new Map<GroupFile, string>();
  private readonly isUpdateGroup = updateGroupTest({ lists: [] });
  private readonly usableLabels: ReadonlySet<string>;
  private readonly sharing: ReadonlyMap<string, readonly string[]>;

  constructor(
    private readonly snapshot: Snapshot,
    private readonly evidence: Evidence,
  ) {
    this.sharing = new Map(evidence.sharedAddresses.flatMap((paths) => paths.map((path) => [path, paths])));
    // A rule that gave an unlisted label would add it to the table.
    this.usableLabels = new Set(snapshot.settings.labels.filter((label) => !whyInvalidName(label)));
    const names = GroupNames.of(snapshot);
    for (const group of snapshot.groups) {
      const name = nfc(normalizeGroupName(group.name));
      const named = names.groupsNamed(name);
      if (!whyInvalidName(name) && named.length === 1 && named[0] === group) this.groupNames.set(group, name);
    }
  }

  profileOf(asset: Asset): Profile | undefined {
    const entry = this.usableEntry(asset);
    if (!entry) return undefined;
    const { path } = asset;
    const usable = [...new Set(entry.labels)].filter((label) => this.usableLabels.has(label)).sort();
    const values = this.evidence.valuesOf(asset);
    const forName = (name: string, slash: '-' | '/'): FormOptions =>
      this.finder.withValues(this.finder.forName(name, path, slash), name, path, values);
    const group = forName(this.groupNames.get(entry.group) as string, '-');
    // A shared address is a mistake, so no rule is learned from it. A rule that gave it would also undo its repair.
    const sharers = nfc(entry.address) === path ? undefined : this.sharing.get(path);
    const isMistake = sharers !== undefined && !areNamesakes(sharers);
    const address = isMistake ? this.finder.none : this.addressOptions(entry, path, values);
    const labels = usable.map((label) => forName(label, '/'));
    const isSetByHand = !looksLikePath(entry.address);
    // Unity moved such an entry for one content update. No rule moves it back, and its group shows no convention.
    const isInUpdateGroup = this.isUpdateGroup(entry.group.name);
    const isExplainable = !isInUpdateGroup && !sharers && entry.labels.every((label) => this.usableLabels.has(label));

    const key = [
      isSetByHand,
      isInUpdateGroup,
      isExplainable,
      isMistake,
      group.id,
      address.id,
      ...labels.map(({ id }) => id),
    ].join();
    return getOrCreate(this.profiles, key, () => {
      this.choices.group.add(group);
      this.choices.address.add(address);
      for (const label of labels) this.choices.label.add(label);
      return {
        recipes: lazy(() => new Set(isExplainable ? this.combine(group, address, labels) : [])),
        tolerates: (recipe, keepsAddresses) =>
          (isInUpdateGroup || group.forms.includes(recipe.group)) &&
          ((keepsAddresses && !isMistake) ||
            address.forms.includes(recipe.address ?? this.finder.wholePath) ||
            (isSetByHand && !recipe.address)) &&
          recipe.labels.every((form) => labels.some(({ forms }) => forms.includes(form))),
      };
    });
  }

  /** Call this after every asset has its profile, and before any recipe is read. */
  dropRedundantForms(): void {
    for (const choices of Object.values(this.choices)) this.finder.dropRedundant(choices);
  }

  private addressOptions({ address }: Entry, path: string, values: readonly AssetValue[]): FormOptions {
    if (nfc(address) === path) return this.finder.forAddress(path, path);
    const options = this.finder.forAddress(address, path);
    return options === this.finder.none ? options : this.finder.withValues(options, address, path, values);
  }

  private usableEntry(asset: Asset): Entry | undefined {
    const { assets, entries } = this.snapshot;
    if (asset.guid === undefined || assets.isShared(asset.guid) || this.snapshot.isBuildScene(asset)) return undefined;
    const [entry, copy] = entries.copiesOf(asset.guid);
    if (!entry || copy || entry.readOnly) return undefined;
    return this.groupNames.has(entry.group) && !whyInvalidName(entry.address) ? entry : undefined;
  }

  private combine(groups: FormOptions, addresses: FormOptions, labelChoices: readonly FormOptions[]): Recipe[] {
    return labelSets(labelChoices).flatMap((labels) =>
      groups.forms.flatMap((group) =>
        addresses.forms.map((address) => {
          const forms = [group, address, ...labels];
          return getOrCreate(this.recipes, forms.map(({ id }) => id).join(), () => ({
            group,
            address: address === this.finder.wholePath ? undefined : address,
            labels,
            cost: forms.reduce((sum, { cost }) => sum + cost, 0),
          }));
        }),
      ),
    );
  }
}

export interface SubjectList {
  readonly subjects: readonly Subject[];
  /** For each folder, the index of the first subject in it, and the index after the last. */
  readonly ranges: ReadonlyMap<string, readonly [number, number]>;
}

export function listSubjects(snapshot: Snapshot, evidence: Evidence): SubjectList {
  const profiler = new Profiler(snapshot, evidence);
  const subjects: Subject[] = [];
  const ranges = new Map<string, [number, number]>();
  const visit = (parent: string, depth: number): void => {
    const start = subjects.length;
    for (const asset of snapshot.assets.childrenOf(parent)) {
      const { path, folder } = asset;
      if (!snapshot.whyNotAddressable(path)) {
        const extension = folder ? '' : extensionOf(path);
        subjects.push({
          index: subjects.length,
          asset,
          path,
          name: fileNameOf(path),
          extension,
          folder,
          depth,
          profile: profiler.profileOf(asset),
        });
      }
      if (folder) visit(path, depth + 1);
    }
    ranges.set(parent, [start, subjects.length]);
  };
  for (const { path } of snapshot.assets.roots) visit(path, path.split('/').length);
  profiler.dropRedundantForms();
  return { subjects, ranges };
}

export function explains(recipe: Recipe, { profile }: Subject): boolean {
  return profile?.recipes().has(recipe) ?? false;
}

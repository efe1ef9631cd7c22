import { getOrCreate, lazy } from '../../base/collections.js';
import { extensionOf, fileNameOf } from '../../base/paths.js';
import { nfc } from '../../base/text.js';
import { GroupNames } from '../../plan/group-names.js';
import { updateGroupTest } from '../../plan/update-groups.js';
import type { Asset } from '../../snapshot/asset-index.js';
import type { Snapshot } from '../../snapshot/snapshot.js';
import { looksLikePath } from '../../unity/asset-paths.js';
import type { Entry } from '../../unity/entry-list.js';
import type { GroupFile } from '../../unity/group-file.js';
import { nameFault, normalizeGroupName } from '../../unity/names.js';
import { type Choice, type Form, FormFinder } from './forms.js';

/** What a rule gives: all of it but the pattern. */
export interface Recipe {
  readonly group: Form;
  /** Undefined is the path. */
  readonly address: Form | undefined;
  readonly labels: readonly Form[];
  readonly cost: number;
}

/** What the recipes would make of an entry. Entries that are alike share the object. */
export interface Profile {
  /** Those that would give the entry back if it were erased. */
  readonly recipes: () => ReadonlySet<Recipe>;
  /** Whether the recipe leaves the entry as it is. It may do so without explaining it: what was set by hand stays. */
  tolerates(recipe: Recipe, keepsAddresses?: boolean): boolean;
}

/** An asset that a rule could claim. */
export interface Subject {
  /** Its place in an order in which all that a folder holds comes straight after the folder. */
  readonly index: number;
  readonly asset: Asset;
  readonly path: string;
  readonly name: string;
  /** '' for a folder. */
  readonly extension: string;
  readonly folder: boolean;
  /** The number of folders above it. */
  readonly depth: number;
  /** Undefined if it has no entry, or one that `apply` would change or complain of. */
  readonly profile: Profile | undefined;
}

/** Many labels that each match a folder's name would multiply without end. */
const MOST_LABEL_SETS = 24;

function labelSets(choices: readonly Choice[]): Form[][] {
  let sets: Form[][] = [[]];
  for (const { forms } of choices)
    sets = sets.flatMap((set) => forms.map((form) => [...set, form])).slice(0, MOST_LABEL_SETS);
  return sets.map((set) => set.sort((a, b) => a.id - b.id));
}

class Profiler {
  private readonly finder = new FormFinder();
  private readonly profiles = new Map<string, Profile>();
  private readonly recipes = new Map<string, Recipe>();
  private readonly choices = { group: new Set<Choice>(), address: new Set<Choice>(), label: new Set<Choice>() };
  private readonly groupNames = new Map<GroupFile, string>();
  private readonly isUpdateGroup = updateGroupTest({ lists: [] });
  private readonly usableLabels: ReadonlySet<string>;

  constructor(private readonly snapshot: Snapshot) {
    // A rule that gave an unlisted label would add it to the table.
    this.usableLabels = new Set(snapshot.settings.labels.filter((label) => !nameFault(label)));
    const names = GroupNames.of(snapshot);
    for (const group of snapshot.groups) {
      const name = nfc(normalizeGroupName(group.name));
      const named = names.groupsNamed(name);
      if (!nameFault(name) && named.length === 1 && named[0] === group) this.groupNames.set(group, name);
    }
  }

  profileOf(asset: Asset): Profile | undefined {
    const entry = this.soundEntry(asset);
    if (!entry) return undefined;
    const { path } = asset;
    const usable = [...new Set(entry.labels)].filter((label) => this.usableLabels.has(label)).sort();
    const group = this.finder.forName(this.groupNames.get(entry.group) as string, path, '-');
    const address = this.finder.forAddress(nfc(entry.address) === path ? path : entry.address, path);
    const labels = usable.map((label) => this.finder.forName(label, path, '/'));
    const isByHand = !looksLikePath(entry.address);
    // Unity put it there for one update. It stays whatever group a rule gives, and says nothing of where it belongs.
    const isParked = this.isUpdateGroup(entry.group.name);
    const explicable = !isParked && entry.labels.every((label) => this.usableLabels.has(label));

    const key = [isByHand, isParked, explicable, group.id, address.id, ...labels.map(({ id }) => id)].join();
    return getOrCreate(this.profiles, key, () => {
      this.choices.group.add(group);
      this.choices.address.add(address);
      for (const label of labels) this.choices.label.add(label);
      return {
        recipes: lazy(() => new Set(explicable ? this.combine(group, address, labels) : [])),
        tolerates: (recipe, keepsAddresses) =>
          (isParked || group.forms.includes(recipe.group)) &&
          (keepsAddresses ||
            address.forms.includes(recipe.address ?? this.finder.wholePath) ||
            (isByHand && !recipe.address)) &&
          recipe.labels.every((form) => labels.some(({ forms }) => forms.includes(form))),
      };
    });
  }

  /** Call it once every asset is profiled, and before any recipe is asked for. */
  narrow(): void {
    for (const choices of Object.values(this.choices)) this.finder.dropRedundant(choices);
  }

  private soundEntry(asset: Asset): Entry | undefined {
    const { assets, entries } = this.snapshot;
    if (asset.guid === undefined || assets.isShared(asset.guid) || this.snapshot.isBuildScene(asset)) return undefined;
    const [entry, copy] = entries.copiesOf(asset.guid);
    const sound = entry && !copy && !entry.readOnly && this.groupNames.has(entry.group) && !nameFault(entry.address);
    return sound ? entry : undefined;
  }

  private combine(groups: Choice, addresses: Choice, labelChoices: readonly Choice[]): Recipe[] {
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

export interface Survey {
  readonly subjects: readonly Subject[];
  /** For each folder, the indexes from its first subject to past its last. */
  readonly ranges: ReadonlyMap<string, readonly [number, number]>;
}

export function survey(snapshot: Snapshot): Survey {
  const profiler = new Profiler(snapshot);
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
  profiler.narrow();
  return { subjects, ranges };
}

export function explains(recipe: Recipe, { profile }: Subject): boolean {
  return profile?.recipes().has(recipe) ?? false;
}

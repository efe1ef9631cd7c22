import { isContent } from '../analyze/references.js';
import { getOrCreate, lazy } from '../base/collections.js';
import { decodeLoosely } from '../base/encoding.js';
import { extensionOf } from '../base/paths.js';
import { foldCase, listSome, nfc, quote } from '../base/text.js';
import type { Answer, Unknown, UnseenReferences } from '../rules/answer.js';
import type { Facts, FactQuery, AssetToMatch } from '../rules/facts.js';
import { boundTo, type RuleList, type RuleSet } from '../rules/rule-list.js';
import { outsideTimeLimit } from '../rules/time-limit.js';
import { GroupNames } from '../plan/group-names.js';
import type { Asset } from '../snapshot/asset-index.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import { whyInvisible } from '../unity/asset-paths.js';
import { inspectorLabels } from '../unity/meta-labels.js';
import { META, withoutMeta } from '../unity/meta.js';
import { Hints } from './class-hints.js';
import { ClassTest } from './class-test.js';
import { describeProblem, type FileProblem, problemOfMeta } from './damage.js';
import { describeLineage, engineLineage } from './lineage.js';
import { MainTypes } from './main-types.js';
import { inBulk, parseFiles } from './reading.js';
import { ScriptClasses } from './script-classes.js';
import type { AnswerMemory, Surroundings } from './surroundings.js';
import { type Usage, Usages } from './usage.js';

export type { AnswerMemory };

const FOLDER = engineLineage('DefaultAsset');
const GONE: Unknown = { kind: 'undecided', reason: 'the asset is gone' };
const DECLARES_CLASSES = /\.(?:cs|dll)$|^Packages\/(?:manifest|packages-lock)\.json$/;

const isAboutClass = ({ key }: FactQuery): boolean => key === 'class' || key === 'exactClass';
const isAboutUse = ({ key }: FactQuery): boolean => key === 'usedBy' || key === 'usedDirectlyBy';
const folded = (label: string): string => foldCase(nfc(label));

/** Answers the rules' questions from a snapshot's files. It reads nothing until it is asked, and nothing twice. */
export class ProjectFacts implements Facts {
  /** Whether the rules ask anything at all. */
  readonly areNeeded: boolean;
  readonly asksForClass: boolean;
  readonly readsAssetFiles: boolean;
  readonly readsScripts: boolean;
  private readonly questions: readonly FactQuery[];
  private readonly hints: Hints;
  private readonly types = lazy(() => {
    const scripts = new ScriptClasses(this.snapshot, this.surroundings, this.hints);
    return new MainTypes(this.snapshot, scripts, this.hints);
  });
  private readonly labelsOf = inBulk((assets: readonly Asset[]) => this.readLabels(assets));
  private readonly usages = lazy(() => new Usages(this.snapshot, this.surroundings));
  private readonly usage = new Map<FactQuery, Usage>();
  private readonly askedAboutUse = new Set<FactQuery>();
  private readonly unborn = new Map<string, Asset>();
  private readonly classTests = new Map<FactQuery, ClassTest>();

  constructor(
    private readonly snapshot: Snapshot,
    { lists, classes }: RuleSet,
    readonly surroundings: Surroundings,
  ) {
    this.questions = lists.flatMap(({ rules }) => rules.flatMap(({ factQueries: questions }) => questions));
    this.areNeeded = this.questions.length > 0;
    this.asksForClass = this.readsAssetFiles = this.readsScripts = this.questions.some(isAboutClass);
    this.hints = new Hints(classes);
  }

  answer(question: FactQuery, subject: AssetToMatch): Answer {
    const plain = isAboutClass(question) ? this.classByName(question, subject) : undefined;
    if (plain !== undefined) return plain;
    const asset = this.assetOf(subject);
    const { memory } = this.surroundings;
    const answers = memory && getOrCreate(memory, JSON.stringify(question), () => new WeakMap<object, Answer>());
    if (!asset) return answers?.get(subject.earlierAsset as object) ?? GONE;
    const answer = this.answerFor(question, asset);
    answers?.set(asset, answer);
    return answer;
  }

  describe(question: FactQuery, subject: AssetToMatch): string {
    const asset = this.assetOf(subject);
    if (!asset) return GONE.reason;
    if (isAboutClass(question)) return describeLineage(asset.folder ? FOLDER : this.types().ofAsset(asset));
    if (isAboutUse(question)) return describeUse(this.usageFor(question), asset);
    const labels = this.labelsOf(asset);
    if ('reason' in labels) return labels.reason;
    return labels.length > 0 ? `it is labelled ${listSome(labels.map(quote))}` : 'it has no Inspector label';
  }

  unseenReferences(question: FactQuery): UnseenReferences | undefined {
    return this.askedAboutUse.has(question) ? this.usageFor(question).unseen : undefined;
  }

  /** The assets through which the `usedBy` and `usedDirectlyBy` keys reach this one. */
  usersOf(asset: Asset): Asset[] {
    return this.questions.filter(isAboutUse).flatMap((question) => chainTo(this.usageFor(question), asset));
  }

  /**
   * Whether a change to these paths may change an answer about other assets. `removed` are the assets that have left their
   * paths, or lost their GUIDs.
   */
  reachesOthers(paths: Iterable<string>, removed: readonly Asset[] = []): boolean {
    if (!this.areNeeded) return false;
    const { snapshot } = this;
    const [present, gone]: [Asset[], Asset[]] = [[], [...removed]];
    for (const path of new Set([...paths].map(withoutMeta))) {
      const asset = snapshot.assets.at(path);
      if (asset) snapshot.assets.beneath(path, present).push(asset);
      else if (/^(?:Assets|Packages)\//.test(path) && !whyInvisible(path, false)) gone.push(absentAsset(path, false));
    }
    const touched = [...present, ...gone];
    if (this.asksForClass && touched.some(({ path }) => DECLARES_CLASSES.test(path))) return true;
    const content = present.filter((asset) => isContent(asset, snapshot));
    return this.questions.filter(isAboutUse).some((question) => {
      // A sprite atlas may have named the folder.
      if (gone.some((asset) => asset.folder || isContent(asset, snapshot))) return true;
      return content.some(
        (asset) => this.usageFor(question).users.has(asset) || this.usageFor(question).used.has(asset),
      );
    });
  }

  /** A former asset is followed by its GUID. A path without one is judged as a new file would be. */
  private assetOf({ path, folder, earlierAsset: former }: AssetToMatch): Asset | undefined {
    const { assets } = this.snapshot;
    const asset = assets.at(path);
    if (former?.guid === undefined) return asset ?? getOrCreate(this.unborn, path, () => absentAsset(path, folder));
    return asset?.guid === former.guid ? asset : assets.find(former.guid);
  }

  private answerFor(question: FactQuery, asset: Asset): Answer {
    if (isAboutClass(question)) return this.classTestFor(question).of(this.types().ofAsset(asset));
    if (isAboutUse(question)) {
      const { users, used, doubts, unseen } = this.usageFor(question);
      this.askedAboutUse.add(question);
      if (used.has(asset)) return doubts.get(asset) ?? true;
      return !users.has(asset) && !asset.folder && (unseen ?? false);
    }
    const labels = this.labelsOf(asset);
    return 'reason' in labels
      ? labels
      : labels.some((label) => question.value.some((wanted) => folded(wanted) === folded(label)));
  }

  /** Undefined if files must be read. */
  private classByName(question: FactQuery, { path, folder }: AssetToMatch): Answer | undefined {
    const test = this.classTestFor(question);
    return folder ? test.of(FOLDER) : this.hints.forPath(path) ? undefined : test.ofExtension(extensionOf(path));
  }

  private classTestFor(question: FactQuery): ClassTest {
    return getOrCreate(this.classTests, question, () => new ClassTest(question));
  }

  private usageFor(question: FactQuery): Usage {
    if (!this.usage.has(question)) outsideTimeLimit(() => this.followReferences(question));
    return this.usage.get(question) as Usage;
  }

  /** It serves all the rules at once. Matching starts again after each interruption, so one for each rule is too many. */
  private followReferences(asked: FactQuery): void {
    if (this.usage.has(asked)) return;
    for (const question of [asked, ...this.questions.filter(isAboutUse)])
      getOrCreate(this.usage, question, () => this.usages().of(question));
  }

  private readLabels(assets: readonly Asset[]): (readonly string[] | Unknown)[] {
    const labels = parseFiles(
      this.snapshot.files.source,
      assets.map(({ file }) => file + META),
      (bytes, whole) => (whole ? labelsIn(decodeLoosely(bytes)) : undefined),
    );
    return assets.map(({ hasMeta }, i) => labels[i] ?? (hasMeta ? unknownLabels('unreadable') : []));
  }
}

function unknownLabels(problem: FileProblem): Unknown {
  return { kind: 'undecided', ...describeProblem('its .meta file', problem) };
}

function labelsIn(meta: string): readonly string[] | Unknown {
  const problem = problemOfMeta(meta);
  return problem ? unknownLabels(problem) : inspectorLabels(meta);
}

/** The rules' lists, with this snapshot to answer what they ask. */
export function withFacts(
  snapshot: Snapshot,
  rules: RuleSet,
  surroundings: Surroundings,
): { lists: readonly RuleList[]; facts: ProjectFacts } {
  const facts = new ProjectFacts(snapshot, rules, surroundings);
  return { lists: boundTo(rules.lists, facts, GroupNames.of(snapshot).canonical('')), facts };
}

function absentAsset(path: string, folder: boolean): Asset {
  return { path, file: path, folder, guid: undefined, hasMeta: false };
}

/** From the asset that matches a glob to the one that refers to this one. */
function chainTo({ used }: Usage, asset: Asset): Asset[] {
  const chain = new Set<Asset>();
  for (let user = used.get(asset); user && !chain.has(user); user = used.get(user)) chain.add(user);
  return [...chain].reverse();
}

function describeUse(usage: Usage, asset: Asset): string {
  const { users, doubts, unseen } = usage;
  if (users.has(asset)) return 'it matches a glob itself';
  const chain = chainTo(usage, asset)
    .map(({ path }) => path)
    .join(' > ');
  const doubt = doubts.get(asset);
  if (doubt) return `it may be used by ${chain}, but ${doubt.reason}`;
  if (chain !== '') return `it is used by ${chain}`;
  const seen = users.size === 0 ? 'no asset matches the globs' : 'no reference leads to it';
  return unseen ? `${seen}, but ${unseen.reason}` : seen;
}

import { getOrCreate, lazy } from '../../base/collections.js';
import { extensionOf } from '../../base/paths.js';
import type { Answer } from '../../rules/answer.js';
import type { AssetToMatch, FactQuery, Value } from '../../rules/facts.js';
import type { Asset } from '../../snapshot/asset.js';
import { ClassHintIndex } from '../classes/class-hints.js';
import { ClassTest } from '../classes/class-test.js';
import { describeLineage, engineLineage, nameOfClass } from '../classes/lineage.js';
import { MainTypes } from '../classes/main-types.js';
import { ScriptClasses } from '../classes/script-classes.js';
import type { FactReader, FactSources, ValueReader } from '../fact-reader.js';

type ClassKey = 'class' | 'exactClass';

const FOLDER = engineLineage('DefaultAsset');

/** Answers `class` and `exactClass`, and gives ${CLASS}, from the class of an asset's main object. */
export class ClassReader implements FactReader<ClassKey>, ValueReader {
  private readonly hints: ClassHintIndex;
  private readonly tests = new Map<FactQuery<ClassKey>, ClassTest>();
  private readonly mainTypes = lazy(() => {
    const { snapshot, surroundings } = this.sources;
    return new MainTypes(snapshot, new ScriptClasses(snapshot, surroundings, this.hints), this.hints);
  });

  constructor(private readonly sources: FactSources) {
    this.hints = new ClassHintIndex(sources.classHints);
  }

  answerFromPath(query: FactQuery<ClassKey>, { path, folder }: AssetToMatch): Answer | undefined {
    const test = this.testFor(query);
    if (folder) return test.ofLineage(FOLDER);
    // A hint for this extension overrides what Unity usually makes of such files.
    return this.hints.forPath(path) ? undefined : test.ofExtension(extensionOf(path));
  }

  answer(query: FactQuery<ClassKey>, asset: Asset): Answer {
    return this.testFor(query).ofLineage(this.mainTypes().ofAsset(asset));
  }

  describe(_query: FactQuery<ClassKey>, asset: Asset): string {
    return describeLineage(asset.folder ? FOLDER : this.mainTypes().ofAsset(asset));
  }

  value(asset: Asset): Value {
    return nameOfClass(asset.folder ? FOLDER : this.mainTypes().ofAsset(asset));
  }

  private testFor(query: FactQuery<ClassKey>): ClassTest {
    return getOrCreate(this.tests, query, () => new ClassTest(query));
  }
}

import { getOrCreate } from '../../base/collections.js';
import { type Answer, evaluateAny } from '../../rules/answer.js';
import type { FactQuery } from '../../rules/facts.js';
import { FIXED_CLASSES, TEXTURE_SHAPES, USUAL_CLASSES } from '../../unity/engine-classes.js';
import { engineLineage, isOfType, type Lineage, type TypeName, typeNamed } from './lineage.js';

/** The 2D packages can turn these into prefabs. */
const LAYERED_IMAGES = ['psd', 'psb'];

/** Every class that a file with this extension can have. Empty if the extension does not limit that. */
function possibleClassesOf(extension: string): string[] {
  const fixed = FIXED_CLASSES.get(extension);
  if (fixed) return [fixed];
  return USUAL_CLASSES.get(extension) === 'Texture2D' && !LAYERED_IMAGES.includes(extension)
    ? [...TEXTURE_SHAPES.values()]
    : [];
}

/** Answers one `class` or `exactClass` key. Many assets share a class, so it remembers its answers. */
export class ClassTest {
  private readonly wanted: readonly TypeName[];
  private readonly exact: boolean;
  private readonly byLineage = new Map<Lineage, Answer>();
  private readonly byExtension = new Map<string, Answer | undefined>();

  constructor({ key, value }: FactQuery<'class' | 'exactClass'>) {
    this.wanted = value.map(typeNamed);
    this.exact = key === 'exactClass';
  }

  ofLineage(lineage: Lineage): Answer {
    return getOrCreate(this.byLineage, lineage, () =>
      evaluateAny(this.wanted, (type) => isOfType(lineage, type, this.exact)),
    );
  }

  /** The answer, if it is the same for all files with this extension. Those files then need not be read. */
  ofExtension(extension: string): Answer | undefined {
    return getOrCreate(this.byExtension, extension, () => {
      const answers = new Set(
        possibleClassesOf(extension.toLowerCase()).map((name) => this.ofLineage(engineLineage(name))),
      );
      return answers.size === 1 ? [...answers][0] : undefined;
    });
  }
}

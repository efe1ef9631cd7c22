import { getOrCreate } from '../base/collections.js';
import { type Answer, evaluateAny } from '../rules/answer.js';
import type { FactQuery } from '../rules/facts.js';
import { FIXED_CLASSES, TEXTURE_SHAPES, USUAL_CLASSES } from '../unity/engine-classes.js';
import { engineLineage, isOfType, type Lineage, type TypeName, typeNamed } from './lineage.js';

/** The 2D packages can turn these into prefabs. */
const LAYERED = ['psd', 'psb'];

/** All that a file can be, where its extension limits that. */
function classesOf(extension: string): string[] {
  const fixed = FIXED_CLASSES.get(extension);
  if (fixed) return [fixed];
  return USUAL_CLASSES.get(extension) === 'Texture2D' && !LAYERED.includes(extension)
    ? [...TEXTURE_SHAPES.values()]
    : [];
}

/** Answers one `class` or `exactClass` key. Many assets share a type, so it remembers. */
export class ClassTest {
  private readonly wanted: readonly TypeName[];
  private readonly exact: boolean;
  private readonly byLineage = new Map<Lineage, Answer>();
  private readonly byExtension = new Map<string, Answer | undefined>();

  constructor({ key, value }: FactQuery) {
    this.wanted = value.map(typeNamed);
    this.exact = key === 'exactClass';
  }

  of(lineage: Lineage): Answer {
    return getOrCreate(this.byLineage, lineage, () =>
      evaluateAny(this.wanted, (type) => isOfType(lineage, type, this.exact)),
    );
  }

  /** Undefined unless the answer is the same for all such files, which then need not be read. */
  ofExtension(extension: string): Answer | undefined {
    return getOrCreate(this.byExtension, extension, () => {
      const answers = new Set(classesOf(extension.toLowerCase()).map((name) => this.of(engineLineage(name))));
      return answers.size === 1 ? [...answers][0] : undefined;
    });
  }
}

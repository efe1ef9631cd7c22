import { decodeLoosely } from '../../base/encoding.js';
import type { Answer, ReasonAndFix } from '../../rules/answer.js';
import type { FactQuery } from '../../rules/facts.js';
import type { Asset } from '../../snapshot/asset.js';
import { kindOf } from '../../unity/asset-kinds.js';
import { META } from '../../unity/meta.js';
import { describeProblem, problemOfMeta, problemOfText } from '../damage.js';
import type { FactReader, FactSources } from '../fact-reader.js';
import { inBulk, parseFiles } from '../reading.js';

/** The PSD Importer package has this setting one level deeper than Unity's own importer. */
const TEXTURE_TYPE = /^(?: {2}| {4})textureType: (-?\d+)\r?\n/m;
/** "Sprite (2D and UI)". `spriteMode` is no sign, because it stays set when the texture type is changed back. */
const SPRITE = '8';

const NOT_IMPORTED = {
  reason: 'there is no .meta file that shows whether it is a sprite',
  howToFix: 'Open the project in Unity to import it.',
};

/** Sprite is a class to users, so `unknown-class` reports this. */
function unknownImport(cause: ReasonAndFix): Answer {
  return { kind: 'class', ...cause };
}

function isSpriteIn(bytes: Buffer, isWhole: boolean): Answer | undefined {
  // A merge conflict can come after the setting, so the start of the file is not enough.
  if (!isWhole) return undefined;
  const text = decodeLoosely(bytes);
  const textureType = TEXTURE_TYPE.exec(text)?.[1];
  const problem = textureType === undefined ? problemOfMeta(text) : problemOfText(text);
  return problem ? unknownImport(describeProblem('the .meta file', problem)) : textureType === SPRITE;
}

/** Answers `type: sprite` from the texture type in an image's .meta file. */
export class SpriteReader implements FactReader<'type'> {
  private readonly isSprite = inBulk((images: readonly Asset[]) => this.read(images));

  constructor(private readonly sources: FactSources) {}

  answer(_query: FactQuery<'type'>, asset: Asset): Answer {
    return !asset.folder && kindOf(asset.path) === 'texture' && this.isSprite(asset);
  }

  describe(query: FactQuery<'type'>, asset: Asset): string {
    const answer = this.answer(query, asset);
    if (typeof answer !== 'boolean') return answer.reason;
    return answer ? 'it is imported as a sprite' : 'it is not imported as a sprite';
  }

  private read(images: readonly Asset[]): Answer[] {
    const metas = images.map(({ file }) => file + META);
    const answers = parseFiles(this.sources.snapshot.files.source, metas, isSpriteIn);
    return images.map(
      ({ hasMeta }, i) =>
        answers[i] ?? unknownImport(hasMeta ? describeProblem('the .meta file', 'unreadable') : NOT_IMPORTED),
    );
  }
}

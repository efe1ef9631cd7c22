import type { Analysis } from '../../analyze/analysis.js';
import { listSome } from '../../base/text.js';
import type { Check } from '../check.js';

export const spriteInTwoAtlases: Check<Analysis> = {
  id: 'sprite-in-two-atlases',
  level: 'warning',
  description: 'Several sprite atlases pack one sprite.',
  run: (analysis) =>
    analysis.sharedSprites().map(({ sprite, atlases }) => ({
      message:
        `${sprite.path} is packed in ${atlases.length} atlases: ${listSome(atlases.map(({ path }) => path))}. ` +
        'It ships in each, and Unity does not say which one draws it. Take it, or its folder, out of all but one.',
      paths: [sprite.path],
      file: atlases.at(-1)?.file,
    })),
};

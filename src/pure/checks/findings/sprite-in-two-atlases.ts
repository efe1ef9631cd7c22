import type { Analysis } from '../../analyze/analysis.js';
import { listSome } from '../../base/text.js';
import type { Check } from '../check.js';

export const spriteInTwoAtlases: Check<Analysis> = {
  id: 'sprite-in-two-atlases',
  level: 'warning',
  description: 'One sprite is packed in several sprite atlases.',
  run: (analysis) =>
    analysis.sharedSprites().map(({ sprite, atlases }) => ({
      message:
        `${sprite.path} is packed in ${atlases.length} atlases: ${listSome(atlases.map(({ path }) => path))}. ` +
        'It ships once in each atlas, and you cannot know which atlas Unity will use. Keep the sprite, or its folder, in only one atlas.',
      paths: [sprite.path],
      file: atlases.at(-1)?.file,
    })),
};

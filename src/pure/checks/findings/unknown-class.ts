import type { Check } from '../check.js';
import { unknownFactFindings } from '../draft-findings.js';

export const unknownClass: Check = {
  id: 'unknown-class',
  level: 'warning',
  description: 'A rule needs the class of an asset, and the class cannot be read from the files.',
  inApply: true,
  run: (context) =>
    unknownFactFindings(context.concerns('unknown-class'), (assets) => `The class of ${assets} is unknown`),
};

import type { Check } from '../check.js';
import { unknownFactFindings } from '../draft-findings.js';

export const unknownField: Check = {
  id: 'unknown-field',
  level: 'warning',
  description: 'A rule uses a field of an asset, and the field cannot be read.',
  inApply: true,
  run: (context) =>
    unknownFactFindings(context.concerns('unknown-field'), (assets) => `A field of ${assets} cannot be read`),
};

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { documentText, fieldLines } from '../../../src/pure/adopt/yaml-text.js';
import { parseRuleFile } from '../../../src/pure/config/rule-file.js';

test('any text is read back as itself, by our reader and by another', () => {
  const tricky = fc.constantFrom(
    ...' \t\n\r:#\'"\\,[]{}?*&!|>%@`-~=<$.1ae_\x85\xa0\u2028\ufeff\ud800',
    'null',
    'No',
    '0x1F',
  );
  const text = fc.string({
    unit: fc.oneof({ weight: 4, arbitrary: tricky }, fc.string({ unit: 'binary', maxLength: 1 })),
  });
  fc.assert(
    fc.property(text, fc.array(text, { minLength: 1, maxLength: 20, size: 'max' }), (group, labels) => {
      const written = documentText([group], fieldLines({ group, labels }));
      expect(parse(written)).toEqual({ group, labels });
      expect(parseRuleFile('addrules.yaml', Buffer.from(written)).value).toEqual({ group, labels });
    }),
    { numRuns: 1000 },
  );
});

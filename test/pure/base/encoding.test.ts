import { expect, test } from 'vitest';
import { decodeText } from '../../../src/pure/base/encoding.js';

const [START, MORE] = ['rules:\r\n  - wildcard: Assets/UI\r\n', '  - wildcard: Assets/Audio\r\n'];
const wide = (text) => Buffer.from(text, 'utf16le');

test.each([
  [[Buffer.from(START), wide(MORE)], 'addrules.yaml:3: from here on the text is UTF-16'],
  [[Buffer.from(START), wide(`\ufeff${MORE}`)], 'addrules.yaml:3: from here on the text is UTF-16'],
  [[wide(`\ufeff${START}`), Buffer.from(MORE)], 'addrules.yaml:3: from here on the text is UTF-8'],
])('a file in two encodings is refused by their names', (parts, message) => {
  expect(() => decodeText(Buffer.concat(parts), 'addrules.yaml')).toThrow(message);
});

test('UTF-16 with Chinese text is one encoding', () => {
  const text = `${START}    group: 上中下文本界面\r\n`;
  expect(decodeText(wide(`\ufeff${text}`), 'addrules.yaml')).toBe(text);
});

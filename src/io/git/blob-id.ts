import { createHash } from '../../pure/base/digest.js';
import { withNewline } from '../../pure/unity/unity-file.js';

const SHA256_DIGITS = 64;

/** Whether a file on disk is this blob, as it is or with the line ends of core.autocrlf. It needs no git process. */
export function isCheckoutOf(id: string, bytes: Buffer): boolean {
  const matches = (content: Buffer): boolean =>
    createHash(id.length === SHA256_DIGITS ? 'sha256' : 'sha1')
      .update(`blob ${content.length}\0`)
      .update(content)
      .digest('hex') === id;
  return matches(bytes) || matches(Buffer.from(withNewline(bytes.toString('latin1'), '\n'), 'latin1'));
}

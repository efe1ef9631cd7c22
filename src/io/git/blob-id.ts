import { createHash } from '../../pure/base/digest.js';
import { withNewline } from '../../pure/unity/unity-file.js';

const SHA256_DIGITS = 64;

/**
 * Whether the bytes of a file on disk are this blob, either exactly or with the line endings that core.autocrlf gives.
 * It starts no git process.
 */
export function isCheckoutOf(id: string, bytes: Buffer): boolean {
  const matches = (content: Buffer): boolean =>
    createHash(id.length === SHA256_DIGITS ? 'sha256' : 'sha1')
      .update(`blob ${content.length}\0`)
      .update(content)
      .digest('hex') === id;
  return matches(bytes) || matches(Buffer.from(withNewline(bytes.toString('latin1'), '\n'), 'latin1'));
}

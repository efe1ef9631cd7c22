import { createHash } from '../../base/digest.js';
import { withNewline } from '../../unity/unity-file.js';
import type { Check } from '../check.js';

export const staleKeys: Check = {
  id: 'stale-keys',
  level: 'error',
  description: 'The C# file that "keys" names is not current.',
  run: ({ plan, snapshot, mend }) =>
    plan.generated.map(({ file, text }) => ({
      message: `${file} ${snapshot.files.bytes(file) ? 'does not match the addresses and labels' : 'is yet to be generated'}. Run "${mend}".`,
      paths: [file],
      // A file that was stale before is a new fault once the keys change again.
      parts: [createHash('sha256').update(withNewline(text, '\n')).digest('hex')],
      file,
    })),
};

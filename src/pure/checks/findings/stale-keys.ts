import { createHash } from '../../base/digest.js';
import { withNewline } from '../../unity/unity-file.js';
import type { Check } from '../check.js';

function missingText(file: string, fixCommand: string, add: string | undefined): string {
  return `${file} ${add ? 'is not in the commit' : 'is yet to be generated'}. Run "${add ?? fixCommand}".`;
}

export const staleKeys: Check = {
  id: 'stale-keys',
  level: 'error',
  description: 'The C# file that "keys" names is not current.',
  run: ({ plan, snapshot, fixCommand, untracked }) =>
    plan.generated.map(({ file, text }) => ({
      message: snapshot.files.bytes(file)
        ? `${file} does not match the addresses and labels. Run "${fixCommand}".`
        : missingText(file, fixCommand, untracked(file)?.add),
      paths: [file],
      // A file that was stale before is a new fault once the keys change again.
      parts: [createHash('sha256').update(withNewline(text, '\n')).digest('hex')],
      file,
    })),
};

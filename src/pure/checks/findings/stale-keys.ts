import { createHash } from '../../base/digest.js';
import { withNewline } from '../../unity/unity-file.js';
import { type FixCommand, runSentence } from '../advice.js';
import type { Check } from '../check.js';

function missingFileMessage(file: string, fixCommand: FixCommand, add: string | undefined): string {
  if (add) return `${file} is not in the commit. Run "${add}".`;
  return `The keys file ${file} has not been generated yet. ${runSentence(fixCommand)}`;
}

export const staleKeys: Check = {
  id: 'stale-keys',
  level: 'error',
  description: 'The generated C# keys file is missing or out of date.',
  run: ({ plan, snapshot, fixCommand, untracked }) =>
    plan.generated.map(({ file, text }) => ({
      message: snapshot.files.bytes(file)
        ? `The keys file ${file} does not match the current addresses and labels. ${runSentence(fixCommand)}`
        : missingFileMessage(file, fixCommand, untracked(file)?.add),
      paths: [file],
      // The hash makes this a new finding when the keys change again, even if the file was stale before.
      parts: [createHash('sha256').update(withNewline(text, '\n')).digest('hex')],
      file,
    })),
};

import type { Check } from '../check.js';

export const staleKeys: Check = {
  id: 'stale-keys',
  level: 'error',
  description: 'The C# file that "keys" names is not current.',
  run: ({ plan, mend }) =>
    plan.generated.map(({ file, text }) => ({
      message: `${file} does not match the addresses and labels. Run "${mend}".`,
      paths: [file],
      parts: [text],
      file,
    })),
};

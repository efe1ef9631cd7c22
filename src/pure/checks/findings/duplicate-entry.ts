import { listSome, quote } from '../../base/text.js';
import type { Entry } from '../../unity/entry-list.js';
import { isIsolationGroup } from '../../unity/names.js';
import type { Check } from '../check.js';
import { entryIssue } from '../wording.js';

export const duplicateEntry: Check = {
  id: 'duplicate-entry',
  level: 'error',
  description: 'One asset has entries in two groups.',
  run(context) {
    const repeated = [...context.repeatedEntries()];
    const mended = new Set(repeated.length > 0 ? context.plan.entries.map(({ guid }) => guid) : []);
    return repeated.map(([guid, copies]) => {
      const groups = listSome(copies.map(({ group }) => quote(group.name)));
      const remedy = mended.has(guid)
        ? `Run "${context.mend}".`
        : copies.some(({ group }) => isIsolationGroup(group))
          ? 'Run "addrules analyze --fix".'
          : 'Remove all but one from the group files.';
      return entryIssue(
        context,
        copies[1] as Entry,
        (subject) => `${subject} is listed ${copies.length} times: in ${groups}. Unity keeps only one. ${remedy}`,
      );
    });
  },
};

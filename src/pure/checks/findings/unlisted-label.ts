import { pushTo } from '../../base/collections.js';
import { count, listSome } from '../../base/text.js';
import { entriesWithLabel } from '../../plan/plan.js';
import type { Entry } from '../../unity/group.js';
import { runSentence } from '../advice.js';
import type { Check } from '../check.js';

export const unlistedLabel: Check = {
  id: 'unlisted-label',
  level: 'error',
  description: 'An entry has a label that is not listed in the Addressables settings, so builds leave the label out.',
  run(context) {
    const { snapshot, plan } = context;
    const listed = new Set(snapshot.settings.labels);
    const isUnlisted = (label: string): boolean => label !== '' && !listed.has(label);
    const entriesByLabel = new Map<string, Entry[]>();
    // This looks at today's entries, because builds drop the label until the plan that fixes it is carried out.
    const unchanged = entriesWithLabel(context.entries(), isUnlisted).filter(
      (entry): entry is Entry => 'start' in entry,
    );
    for (const entry of unchanged.concat(plan.entries.flatMap(({ before }) => before ?? []))) {
      for (const label of entry.labels) if (isUnlisted(label)) pushTo(entriesByLabel, label, entry);
    }
    return [...entriesByLabel].map(([label, entries]) => {
      const paths = entries.flatMap(({ guid }) => context.pathOf(guid) ?? []).sort();
      const howToFix = plan.addedLabels.includes(label)
        ? runSentence(context.fixCommand)
        : 'Add it under Addressables Groups > Tools > Labels, or remove it from the entries.';
      const withoutAsset = entries.length - paths.length;
      const others = withoutAsset > 0 ? `, and ${withoutAsset} whose asset is not found` : '';
      const examples = paths.length > 0 ? ` (${listSome(paths, 3)}${others})` : '';
      const where = `${count(entries.length, 'entry', 'entries')}${examples}`;
      return {
        message: `The label "${label}" is on ${where}, but is not listed in the Addressables settings. Builds leave it out, so loading by this label finds nothing. ${howToFix}`,
        paths,
        parts: entries.map(({ guid }) => `${guid} ${label}`),
        ...context.placeOf(entries[0] as Entry),
      };
    });
  },
};

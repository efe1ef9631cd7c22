import { implicitChildren } from '../../plan/result/folder-children.js';
import { whyInvalidName } from '../../unity/names.js';
import type { Check, DraftFinding } from '../check.js';
import { entryFinding, invalidValueFinding } from '../draft-findings.js';

export const invalidAddress: Check = {
  id: 'invalid-address',
  level: 'error',
  description: 'An address is empty, or contains a line break or both "[" and "]".',
  inApply: true,
  run(context) {
    const concerns = context.concerns('invalid-address');
    const findings: DraftFinding[] = concerns.map((concern) =>
      invalidValueFinding(concern, 'address', "Rename the asset, or change the rule's address."),
    );
    const reported = new Set(concerns.map(({ asset }) => asset.path));
    const childrenOf = implicitChildren(context.snapshot, context.resulting);
    for (const entry of context.entries()) {
      // Unity reads an empty address as the path.
      const cause = entry.address === '' ? undefined : whyInvalidName(entry.address);
      if (cause && !reported.has(context.pathOf(entry.guid) ?? '')) {
        findings.push(
          entryFinding(
            context,
            entry,
            (subject) => `${subject}: its address "${entry.address}" ${cause}. Change the address.`,
          ),
        );
      }
    }
    for (const entry of context.folderEntries().filter(({ address }) => address === '' || !whyInvalidName(address))) {
      for (const { asset, address } of childrenOf(entry)) {
        const childCause = whyInvalidName(address);
        if (!childCause || reported.has(asset.path)) continue;
        const message = `${asset.path}: the folder entry "${entry.address}" gives it the address "${address}", which ${childCause}. Rename the asset.`;
        findings.push({ message, paths: [asset.path], file: asset.file });
      }
    }
    return findings;
  },
};

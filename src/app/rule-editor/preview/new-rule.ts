// The answer to `new-rule`: the choices for a folder, and the rule that they give.
import { AddrulesError } from '../../../pure/base/errors.js';
import { choice, flag, listOf, mapping, ShapeError, text } from '../../../pure/base/shape.js';
import { listPlacesIn } from '../../../pure/rule-builder/list-places.js';
import type { AddressStyle, RuleChoices, RuleOffer } from '../../../pure/rule-builder/model.js';
import { offerRule } from '../../../pure/rule-builder/offer.js';
import { ADDRESS_STYLES } from '../../../pure/rule-builder/write-rule.js';
import type { UnsavedText } from '../model.js';
import type { PreviewSession } from './session.js';

type SentChoices = Partial<Omit<RuleChoices, 'group'>> & { group?: { kind: 'named' | 'per-subfolder'; name?: string } };

const requestShape = mapping<{ texts?: UnsavedText[]; folder: string; choices?: SentChoices }>(
  {
    texts: listOf(mapping<UnsavedText>({ path: text, text })),
    folder: text,
    choices: mapping<SentChoices>({
      kinds: listOf(text),
      subfolders: flag,
      group: mapping({ kind: choice(['named', 'per-subfolder']), name: text }, { oneOf: ['kind'] }),
      address: choice(Object.keys(ADDRESS_STYLES) as AddressStyle[]),
      lowerCase: flag,
      labels: listOf(text),
      folderLabel: flag,
    }),
  },
  { oneOf: ['folder'] },
);

function readRequest(body: unknown): { texts: UnsavedText[]; folder: string; choices: Partial<RuleChoices> } {
  try {
    const { texts = [], folder, choices: { group, ...choices } = {} } = requestShape.read(body, []);
    if (!group) return { texts, folder, choices };
    const { kind, name = '' } = group;
    return { texts, folder, choices: { ...choices, group: kind === 'named' ? { kind, name } : { kind } } };
  } catch (error) {
    throw error instanceof ShapeError ? new AddrulesError(`Bad request: ${error.problem}`) : error;
  }
}

export async function answerNewRule(session: PreviewSession, body: unknown): Promise<RuleOffer> {
  const { texts, folder, choices } = readRequest(body);
  // The rule's position depends on the other rules, so they must be sound.
  const preview = await session.preview({ texts, page: 'new-rule' });
  if (!preview.ok) throw new AddrulesError(`Correct the rules before you add one: ${preview.errors[0]?.message}`);
  const files = session.ruleFiles(texts).map((file) => ({ ...file, ...texts.find(({ path }) => path === file.path) }));
  const { snapshot, config } = await session.projectFor(preview.summary.id);
  return offerRule({ snapshot, lists: config.lists, places: listPlacesIn(files, snapshot), folder, choices });
}

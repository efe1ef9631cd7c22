// The answer to `new-rule`: the choices for a folder, and the rule that they give.
import { AddrulesError } from '../../../pure/base/errors.js';
import { choice, flag, listOf, mapping, text } from '../../../pure/base/shape.js';
import { listPlacesIn } from '../../../pure/rule-builder/list-places.js';
import type { AddressStyle, RuleChoices, RuleOffer } from '../../../pure/rule-builder/model.js';
import { offerRule } from '../../../pure/rule-builder/offer.js';
import { ADDRESS_STYLES } from '../../../pure/rule-builder/write-rule.js';
import type { UnsavedText } from '../model.js';
import { needing, reader, texts as unsavedTexts } from './requests.js';
import type { PreviewSession } from './session.js';

type SentChoices = Partial<Omit<RuleChoices, 'group'>> & { group?: { kind: 'named' | 'per-subfolder'; name?: string } };

const sentChoices = mapping<SentChoices>({
  kinds: listOf(text),
  subfolders: flag,
  group: needing(['kind'], mapping({ kind: choice(['named', 'per-subfolder']), name: text })),
  address: choice(Object.keys(ADDRESS_STYLES) as AddressStyle[]),
  lowerCase: flag,
  labels: listOf(text),
  folderLabel: flag,
});

const readRequest = reader(
  needing(
    ['folder'],
    mapping<{ texts?: UnsavedText[]; folder: string; choices?: SentChoices }>({
      texts: unsavedTexts,
      folder: text,
      choices: sentChoices,
    }),
  ),
);

function choicesFrom({ group, ...others }: SentChoices = {}): Partial<RuleChoices> {
  if (!group) return others;
  const { kind, name = '' } = group;
  return { ...others, group: kind === 'named' ? { kind, name } : { kind } };
}

export async function answerNewRule(session: PreviewSession, body: unknown): Promise<RuleOffer> {
  const { texts = [], folder, choices } = readRequest(body);
  // The rule's position depends on the other rules, so they must be sound.
  const preview = await session.preview({ texts, page: 'new-rule' });
  if (!preview.ok) throw new AddrulesError(`Correct the rules before you add one: ${preview.errors[0]?.message}`);
  const files = session.ruleFiles(texts).map((file) => ({ ...file, ...texts.find(({ path }) => path === file.path) }));
  const { snapshot, config } = await session.projectFor(preview.summary.id);
  return offerRule({
    snapshot,
    lists: config.lists,
    places: listPlacesIn(files, snapshot),
    folder,
    choices: choicesFrom(choices),
  });
}

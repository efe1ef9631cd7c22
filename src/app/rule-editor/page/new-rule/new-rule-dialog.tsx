import { batch } from '@preact/signals';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { formatNumber } from '../../../../pure/base/text.js';
import type { RuleChoices, RuleOffer } from '../../../../pure/rule-builder/model.js';
import { addRule } from '../../../../pure/rule-text/add-rule.js';
import { call } from '../api.js';
import { edit, newRuleFolder, notify, projectVersion, selection, tab } from '../store.js';
import { fileAt, unsavedTexts } from '../store/files.js';
import { useAnswer } from '../use-answer.js';
import { Dialog } from '../widgets/dialog.js';
import './new-rule.css';
import { Outcome } from './outcome.js';
import { AddressQuestion, FilesQuestion, GroupQuestion, LabelsQuestion } from './questions.js';

const FORM_ID = 'new-rule-form';

export function NewRuleDialog(): JSX.Element | null {
  const folder = newRuleFolder.value;
  return folder === undefined ? null : <NewRuleForm key={folder} folder={folder} />;
}

/** Asks four questions about a folder. The server works out the options, the examples and the rule. */
function NewRuleForm({ folder }: { folder: string }): JSX.Element {
  const [given, setGiven] = useState<Partial<RuleChoices>>({});
  const [refusal, setRefusal] = useState<string>();
  const isAdding = useRef(false);
  const form = useRef<HTMLFormElement>(null);

  const ask = (choices: Partial<RuleChoices>): Promise<RuleOffer> =>
    call('new-rule', { texts: unsavedTexts(), folder, choices });
  const { value: offer, error } = useAnswer(() => ask(given), [given, projectVersion.value]);
  const question = offer && {
    offer,
    choices: { ...offer.choices, ...given },
    choose(change: Partial<RuleChoices>): void {
      setRefusal(undefined);
      setGiven((old) => ({ ...old, ...change }));
    },
  };

  // The dialog opens before it has any question to give the focus to.
  useLayoutEffect(() => form.current?.querySelector('input')?.focus(), [offer === undefined]);

  async function add(choices: RuleChoices): Promise<void> {
    if (isAdding.current) return;
    isAdding.current = true;
    try {
      // The offer on the screen can be one key behind the choices.
      const newest = await ask(choices);
      const wasCancelled = form.current === null;
      if (!wasCancelled) insert(newest);
    } catch (failure) {
      setRefusal((failure as Error).message);
    } finally {
      isAdding.current = false;
    }
  }

  const problem = refusal ?? error?.message;
  return (
    <Dialog
      wide
      title={`New rule from ${folder}`}
      onClose={close}
      actions={
        <>
          <span class="new-rule-count" role="status">
            {offer && !error && countText(offer.count)}
          </span>
          <button type="button" class="plain" onClick={close}>
            Cancel
          </button>
          <button type="submit" form={FORM_ID} class="primary" disabled={!offer}>
            Add rule
          </button>
        </>
      }
    >
      {problem !== undefined && (
        <p class="notice error" role="alert">
          {problem}
        </p>
      )}
      {!offer && !error && <p class="empty">Looking at the folder…</p>}
      {question && (
        <form
          ref={form}
          id={FORM_ID}
          class="new-rule-questions"
          onSubmit={(event) => {
            event.preventDefault();
            void add(question.choices);
          }}
        >
          <FilesQuestion {...question} />
          <GroupQuestion {...question} />
          <AddressQuestion {...question} />
          <LabelsQuestion {...question} />
        </form>
      )}
      {offer && <Outcome folder={folder} offer={offer} />}
    </Dialog>
  );
}

function close(): void {
  newRuleFolder.value = undefined;
}

function countText(count: number): string {
  if (count === 0) return 'The rule matches no assets yet.';
  return `The rule matches ${formatNumber(count)} ${count === 1 ? 'asset' : 'assets'}.`;
}

/** Adds the rule as one step of Undo, and shows it. It throws the reason for a refusal, which the dialog must show. */
function insert(offer: RuleOffer): void {
  const { file: path, listPath, index } = offer.position;
  const file = fileAt(path);
  if (!file || file.readOnly || file.format === 'asset') {
    throw new Error(file?.whyReadOnly ?? `${path} cannot be edited here.`);
  }
  const text = addRule(file.text, file.format, offer);
  batch(() => {
    edit(path, () => text);
    selection.value = { kind: 'rule', file: path, path: [...listPath, index] };
    tab.value = 'rules';
    close();
  });
  notify(`Added the rule "${offer.rule.name}". It is not saved yet.`);
}

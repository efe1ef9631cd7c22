import type { JSX } from 'preact';
import { useId, useState } from 'preact/hooks';
import { Dialog } from '../widgets/dialog.js';
import { Menu } from './controls/menu.js';
import { offersFor } from './offers.js';
import { projectChoices } from './project-choices.js';

/** Asks for the group before its settings are added, because settings without a group are an error. */
export function GroupQuestion(props: { onAnswer(name: string): void; onClose(): void }): JSX.Element {
  const [typed, setTyped] = useState('');
  const formId = useId();
  const name = typed.trim();
  const choices = projectChoices.value;
  function onSubmit(event: Event): void {
    event.preventDefault();
    props.onAnswer(name);
  }
  return (
    <Dialog
      title="Which group are the settings for?"
      onClose={props.onClose}
      actions={
        <button type="submit" form={formId} class="primary" disabled={name === ''}>
          Add settings
        </button>
      }
    >
      <form id={formId} class="rules-control" onSubmit={onSubmit}>
        <input
          type="text"
          aria-label="Group"
          autocomplete="off"
          spellcheck={false}
          placeholder="A name, or a wildcard: UI-*"
          value={typed}
          onInput={(event) => setTyped(event.currentTarget.value)}
        />
        <Menu
          label="Choose: Group"
          offers={choices ? offersFor('group', 'name', choices) : []}
          onPick={({ value }) => setTyped(value)}
        />
      </form>
    </Dialog>
  );
}

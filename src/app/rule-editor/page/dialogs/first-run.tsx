// The first screen of a project that has no rule file.
import { batch } from '@preact/signals';
import type { JSX } from 'preact';
import { count } from '../../../../pure/base/text.js';
import type { RuleFileOffer } from '../../model.js';
import { edit, files } from '../store.js';
import { updateFile } from '../store/files.js';
import './dialogs.css';

const WORDS = {
  init: {
    title: 'Start from your groups',
    about: 'These rules describe the Addressables entries that the project has today.',
    action: 'Use these rules',
  },
  migrate: {
    title: 'Convert the rules that you have',
    about: 'These rules come from the settings of unity-addressable-importer or SmartAddresser.',
    action: 'Use the converted rules',
  },
};

/** It has the settings that `init` writes. */
const NO_RULES = 'onMoveOut: keep\n\nallowGroupCreation: true\n\nrules: []\n';

function startWith(text: string, offeredPath?: string): void {
  const [main] = files.peek();
  if (!main) return;
  const path = offeredPath ?? main.path;
  batch(() => {
    updateFile(main.path, { path });
    edit(path, () => text);
  });
}

function Offer({ offer, suggested }: { offer: RuleFileOffer; suggested: boolean }): JSX.Element {
  const { title, about, action } = WORDS[offer.command];
  return (
    <section class="dialogs-offer">
      <div>
        <h3>
          {title} <span class="amount">{count(offer.rules, 'rule')}</span>
        </h3>
        <p class="muted">{about}</p>
      </div>
      <button type="button" class={suggested ? 'primary' : 'plain'} onClick={() => startWith(offer.text, offer.path)}>
        {action}
      </button>
      {offer.notes.length > 0 && (
        <ul>
          {offer.notes.map((note) => (
            <li>{note}</li>
          ))}
        </ul>
      )}
      <details>
        <summary>Show the text of {offer.path}</summary>
        <pre class="dialogs-text mono" role="region" aria-label={`${title}: the text`} tabIndex={0}>
          {offer.text}
        </pre>
      </details>
    </section>
  );
}

export function FirstRun({ offers }: { offers: readonly RuleFileOffer[] }): JSX.Element {
  // In a project with no entries, `init` has no rules to offer.
  const withRules = offers.filter(({ rules }) => rules > 0);
  return (
    <main class="dialogs-first-run">
      <h2>This project has no rule file yet</h2>
      <p class="muted">
        A rule picks some assets, and gives them their group, address and labels. Choose how to start. Nothing is
        written until you press Save.
      </p>
      {withRules.map((offer, index) => (
        <Offer offer={offer} suggested={index === 0} />
      ))}
      <section class="dialogs-offer">
        <div>
          <h3>Start with no rules</h3>
          <p class="muted">Then pick a folder to make your first rule.</p>
        </div>
        <button type="button" class={withRules.length > 0 ? 'plain' : 'primary'} onClick={() => startWith(NO_RULES)}>
          Start empty
        </button>
      </section>
    </main>
  );
}

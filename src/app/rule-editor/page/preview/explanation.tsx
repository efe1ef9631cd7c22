// Why one asset is matched or not, and what it gets.
import type { JSX } from 'preact';
import type { AssetExplanation, EntryView, ExplanationStep } from '../../model.js';
import { call } from '../api.js';
import * as store from '../store.js';
import { useAnswer } from '../use-answer.js';
import { Labels } from './columns.js';
import { FindingText } from './finding.js';
import { RuleLink } from './rule-link.js';

const OUTCOMES: Record<ExplanationStep['outcome'], { title: string; look: string }> = {
  wins: { title: 'Matches', look: 'add' },
  adds: { title: 'Also applies', look: 'add' },
  skips: { title: 'Skips', look: 'warning' },
  hidden: { title: 'Not used', look: 'muted' },
  'passed-over': { title: 'No match', look: 'muted' },
};

function EntryRow({ title, entry }: { title: string; entry: EntryView | null }): JSX.Element {
  return (
    <tr>
      <th scope="row">{title}</th>
      {entry ? (
        <>
          <td>{entry.address}</td>
          <td>{entry.group}</td>
          <td>{entry.labels.length > 0 ? <Labels labels={entry.labels} /> : <span class="muted">None</span>}</td>
        </>
      ) : (
        <td colSpan={3} class="muted">
          No entry
        </td>
      )}
    </tr>
  );
}

function Entries({ claimed, current, result }: AssetExplanation): JSX.Element | null {
  if (!current && !result) return null;
  return (
    <table class="preview-entries">
      <thead>
        <tr>
          <td />
          <th scope="col">Address</th>
          <th scope="col">Group</th>
          <th scope="col">Labels</th>
        </tr>
      </thead>
      <tbody>
        <EntryRow title="Now" entry={current} />
        {(claimed || result) && <EntryRow title="By the rules" entry={result} />}
      </tbody>
    </table>
  );
}

function Step({ rule, name, outcome, text, conditions }: ExplanationStep): JSX.Element {
  return (
    <li>
      <span class={`badge ${OUTCOMES[outcome].look}`}>{OUTCOMES[outcome].title}</span>
      <div>
        <RuleLink index={rule} name={name} />
        <div>{text}</div>
        {conditions.length > 0 && <div class="preview-lines mono note">{conditions.join('\n')}</div>}
      </div>
    </li>
  );
}

export function Explanation({ id, path }: { id: string; path: string }): JSX.Element {
  const { value, error } = useAnswer(() => call('explain', { id, path }), [id, path, store.projectVersion.value]);
  if (error) return <p class="error">{error.message}</p>;
  if (!value) return <p class="muted">Loading…</p>;
  const { exists, reason, held, inFolder, steps, findings } = value;
  return (
    <div class="preview-explanation">
      {!exists && <p class="warning">This asset is not in the project.</p>}
      <p class="strong">
        {reason === undefined
          ? 'A rule matches this asset.'
          : `The rules do not make this asset addressable: ${reason}.`}
      </p>
      {held !== undefined && <p>Its entry is kept: {held}.</p>}
      {inFolder !== undefined && <p>It is included in the build through the folder entry {inFolder}.</p>}
      <Entries {...value} />
      {steps.length > 0 && (
        <ol class="preview-steps" aria-label="Rules, in their order">
          {steps.map((step) => (
            <Step key={step.rule} {...step} />
          ))}
        </ol>
      )}
      {findings.map((finding, i) => (
        <FindingText key={i} finding={finding} />
      ))}
    </div>
  );
}

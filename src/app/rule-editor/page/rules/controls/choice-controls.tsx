import type { JSX } from 'preact';
import { write } from '../changes.js';
import { asFlag } from '../documents.js';
import { choiceTitle } from '../words.js';
import type { ControlProps } from './control.js';

/** At its default, the key is left out of the file. */
export function CheckControl({ field, title, place, value, attributes }: ControlProps): JSX.Element {
  const byDefault = field.key === 'enabled';
  const checked = asFlag(value) ?? byDefault;
  return (
    <label class="rules-check">
      <input
        {...attributes}
        type="checkbox"
        checked={checked}
        onChange={({ currentTarget }) => {
          if (!write(place, checked === byDefault ? !checked : undefined)) currentTarget.checked = checked;
        }}
      />
      {title}
    </label>
  );
}

/** The first choice leaves the key out. A flag gets Yes and No. */
export function SelectControl({ field, place, value, placeholder, attributes }: ControlProps): JSX.Element {
  const isFlag = field.kind === 'flag';
  const written = typeof value === 'string' ? value : '';
  const current = isFlag ? String(asFlag(value) ?? written) : written;
  const options = new Map([['', placeholder ?? choiceTitle(field.key, '')]]);
  if (isFlag) options.set('true', 'Yes').set('false', 'No');
  else for (const choice of field.choices) options.set(choice, choiceTitle(field.key, choice));
  // The file may spell a choice in Unity's way, or have one that does not exist.
  if (!options.has(current)) options.set(current, current);

  function onChange({ currentTarget }: { currentTarget: HTMLSelectElement }): void {
    const chosen = currentTarget.value;
    const newValue = chosen === '' ? undefined : isFlag ? chosen === 'true' : chosen;
    if (!write(place, newValue)) currentTarget.value = current;
  }
  return (
    <select {...attributes} class={current === '' ? 'muted' : undefined} value={current} onChange={onChange}>
      {[...options].map(([choice, title]) => (
        <option key={choice} value={choice}>
          {title}
        </option>
      ))}
    </select>
  );
}

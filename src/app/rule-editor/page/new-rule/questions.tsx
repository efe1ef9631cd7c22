import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { formatNumber } from '../../../../pure/base/text.js';
import type { RuleChoices, RuleOffer } from '../../../../pure/rule-builder/model.js';
import { Option } from './option.js';

interface QuestionProps {
  offer: RuleOffer;
  /** Newer than the offer's own, while the next offer is on its way. */
  choices: RuleChoices;
  choose: (change: Partial<RuleChoices>) => void;
}

function toggled(list: readonly string[], item: string, on: boolean): string[] {
  const others = list.filter((other) => other !== item);
  return on ? [...others, item] : others;
}

export function FilesQuestion({ offer, choices, choose }: QuestionProps): JSX.Element {
  const withSubfolders = offer.subfolders.find(({ value }) => value);
  const withoutSubfolders = offer.subfolders.find(({ value }) => !value);
  const needsSubfolders = choices.group.kind === 'per-subfolder';
  return (
    <fieldset class="new-rule-question">
      <legend>1. Which files?</legend>
      <p class="note">Files that you add later count too.</p>
      <Option
        title="Every kind of file"
        aside={formatNumber(offer.fileCount)}
        checked={choices.kinds.length === 0}
        onChange={(all) => choose({ kinds: all ? [] : offer.kinds.slice(0, 1).map(({ value }) => value) })}
      />
      {offer.kinds.map(({ value, title, example, count }) => (
        <Option
          key={value}
          title={title}
          example={example}
          aside={formatNumber(count)}
          checked={choices.kinds.includes(value)}
          onChange={(on) => choose({ kinds: toggled(choices.kinds, value, on) })}
        />
      ))}
      {withSubfolders && withoutSubfolders && (
        <div class="new-rule-more">
          <Option
            title="Also the files in subfolders"
            example={withSubfolders.example}
            aside={formatNumber(withSubfolders.count - withoutSubfolders.count)}
            checked={choices.subfolders || needsSubfolders}
            disabled={needsSubfolders}
            onChange={(subfolders) => choose({ subfolders })}
          />
        </div>
      )}
    </fieldset>
  );
}

type GroupAnswer = 'existing' | 'new' | 'per-subfolder';

export function GroupQuestion({ offer, choices: { group }, choose }: QuestionProps): JSX.Element {
  const namesOf = (existing: boolean): string[] =>
    offer.groups.flatMap(({ value, exists }) => (value.kind === 'named' && exists === existing ? [value.name] : []));
  const existingNames = namesOf(true);
  const perSubfolder = offer.groups.find(({ value }) => value.kind === 'per-subfolder');

  // The radio button must not jump when a typed name happens to be that of an existing group.
  const [picked, setPicked] = useState<GroupAnswer>();
  const isExisting = group.kind === 'named' && existingNames.includes(group.name);
  const answer = group.kind === 'per-subfolder' ? group.kind : (picked ?? (isExisting ? 'existing' : 'new'));
  const names = useRef({ existing: existingNames[0] ?? '', new: namesOf(false)[0] ?? '' }).current;
  if (group.kind === 'named' && answer !== 'per-subfolder') names[answer] = group.name;

  function chooseNamed(kind: 'existing' | 'new', name = names[kind]): void {
    setPicked(kind);
    choose({ group: { kind: 'named', name } });
  }

  return (
    <fieldset class="new-rule-question">
      <legend>2. Which group?</legend>
      <p class="note">Unity builds a group into bundles.</p>
      <Option
        oneOf="new-rule-group"
        title="A new group"
        checked={answer === 'new'}
        onChange={() => chooseNamed('new')}
      />
      {answer === 'new' && (
        <input
          type="text"
          class="new-rule-detail"
          aria-label="Name of the new group"
          placeholder="Name of the new group"
          required
          spellcheck={false}
          value={names.new}
          onInput={(event) => chooseNamed('new', event.currentTarget.value)}
        />
      )}
      {existingNames.length > 0 && (
        <Option
          oneOf="new-rule-group"
          title="An existing group"
          checked={answer === 'existing'}
          onChange={() => chooseNamed('existing')}
        />
      )}
      {answer === 'existing' && (
        <select
          class="new-rule-detail"
          aria-label="Existing group"
          value={names.existing}
          onChange={(event) => chooseNamed('existing', event.currentTarget.value)}
        >
          {existingNames.map((name) => (
            <option key={name} value={name}>
              {name}
            </option>
          ))}
        </select>
      )}
      {perSubfolder && (
        <Option
          oneOf="new-rule-group"
          title={perSubfolder.title}
          example={perSubfolder.example}
          checked={answer === 'per-subfolder'}
          onChange={() => choose({ group: perSubfolder.value })}
        />
      )}
    </fieldset>
  );
}

export function AddressQuestion({ offer, choices, choose }: QuestionProps): JSX.Element {
  return (
    <fieldset class="new-rule-question">
      <legend>3. Which address?</legend>
      <p class="note">The game loads an asset by its address.</p>
      {offer.addresses.map(({ value, title, example, clashes }) => (
        <Option
          key={value}
          oneOf="new-rule-address"
          title={title}
          example={example}
          aside={clashes > 0 && <span class="warning">{formatNumber(clashes)} not unique</span>}
          checked={choices.address === value}
          onChange={() => choose({ address: value })}
        />
      ))}
      <div class="new-rule-more">
        <Option
          title={offer.lowerCase.title}
          example={offer.lowerCase.example}
          checked={choices.lowerCase}
          onChange={(lowerCase) => choose({ lowerCase })}
        />
      </div>
    </fieldset>
  );
}

export function LabelsQuestion({ offer, choices, choose }: QuestionProps): JSX.Element {
  // A new label counts as soon as it is typed, so that it cannot be lost for want of one more click.
  const [typed, setTyped] = useState('');
  const [ticked, setTicked] = useState(choices.labels);

  function chooseLabels(newTicked: readonly string[], newTyped: string): void {
    setTicked(newTicked);
    setTyped(newTyped);
    const newLabels = newTyped.split(',').map((label) => label.trim());
    choose({ labels: [...new Set([...newTicked, ...newLabels.filter(Boolean)])] });
  }

  return (
    <fieldset class="new-rule-question">
      <legend>4. Any labels?</legend>
      <p class="note">A label loads many assets at once.</p>
      {offer.labels.length > 0 && (
        <div class="new-rule-labels">
          {offer.labels.map((label) => (
            <Option
              key={label}
              title={label}
              checked={ticked.includes(label)}
              onChange={(on) => chooseLabels(toggled(ticked, label, on), typed)}
            />
          ))}
        </div>
      )}
      <Option
        title={offer.folderLabel.title}
        example={offer.folderLabel.example}
        checked={choices.folderLabel}
        onChange={(folderLabel) => choose({ folderLabel })}
      />
      <input
        type="text"
        class="new-rule-typed-labels"
        aria-label="New labels"
        placeholder="New labels, such as: ui, shop"
        spellcheck={false}
        value={typed}
        onInput={(event) => chooseLabels(ticked, event.currentTarget.value)}
      />
    </fieldset>
  );
}

import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { TextValue } from '../../../../pure/rule-text/values.js';
import { editorState, files } from '../store.js';
import { Icon } from '../widgets/icon.js';
import {
  asItems,
  asMapping,
  errorsIn,
  inside,
  isLocked,
  type Mapping,
  type ValuePlace,
  placeId,
  valueOf,
} from './documents.js';
import { Field, Form, HelpLine, MoreFields, NotAMapping } from './form.js';
import { GroupQuestion } from './group-question.js';
import { addItem, isSelected } from './item-actions.js';
import { focusFirstField, ItemBar, ItemList, type ItemRow, useSelectionOnOpen } from './item-list.js';
import { TextProblems } from './text-problems.js';
import { keyTitle } from './words.js';

const LEAVE = 'Leave as it is';
const COMMON_KEYS = ['packing', 'compression', 'includeInBuild', 'preventUpdates'];

function rowOf(item: TextValue, place: ValuePlace): ItemRow {
  const { name, ...settings } = asMapping(item) ?? {};
  const names = asItems(name).filter((one) => typeof one === 'string');
  const said = Object.entries(settings).map(([key, value]) =>
    typeof value === 'string' && key === 'paths' ? value : keyTitle(key),
  );
  return {
    place,
    title: names.join(', ') || 'No group yet',
    detail: said.join(', ') || 'No settings',
    mark: errorsIn(place).length > 0 ? { text: 'Error', tone: 'error' } : undefined,
  };
}

function GroupForm({ place, values }: { place: ValuePlace; values: Mapping }): JSX.Element {
  return (
    <Form kind="group" label="Group settings" place={place} values={values}>
      <h4>Which groups</h4>
      <Field name="name" title="Groups" placeholder="A name, or a wildcard: UI-*" />
      <h4>What they get</h4>
      <Field name="paths" choices={editorState.value?.choices.pathPairs ?? []} placeholder={LEAVE} />
      {COMMON_KEYS.map((key) => (
        <Field key={key} name={key} placeholder={LEAVE} />
      ))}
      <Field name="maxSize" placeholder="No limit" />
      <MoreFields shownAbove={['name', 'paths', 'maxSize', ...COMMON_KEYS]} placeholder={LEAVE} />
    </Form>
  );
}

export function GroupsTab(): JSX.Element {
  const main = files.value[0];
  const root = { file: main?.path ?? '', path: main?.root ?? [] };
  const list = inside(root, 'groups');
  const isReadable = asMapping(valueOf(root)) !== undefined;
  const items = valueOf(list);
  const rows = Array.isArray(items) ? items.map((item, i) => rowOf(item, inside(list, i))) : [];
  useSelectionOnOpen('group', rows);
  const selected = rows.find(({ place }) => isSelected('group', place));
  const values = selected && asMapping(valueOf(selected.place));
  const [isAsking, setAsking] = useState(false);
  function add(name: string): void {
    setAsking(false);
    if (addItem('group', list, rows.length, { name })) focusFirstField();
  }
  return (
    <div class="rules-tab">
      <div class="rules-toolbar">
        <span class="note">If two rows set the same thing for a group, the upper row is used.</span>
        <button
          type="button"
          class="plain"
          disabled={!isReadable || isLocked(root.file)}
          onClick={() => setAsking(true)}
        >
          <Icon name="plus" /> Add group settings
        </button>
      </div>
      {isAsking && <GroupQuestion onAnswer={add} onClose={() => setAsking(false)} />}
      <TextProblems isShown={(keys) => keys.slice(0, -1).includes('groups')} />
      {main?.format === 'asset' && <p class="notice">{main.whyReadOnly}</p>}
      {rows.length > 0 && <ItemList kind="group" label="Group settings" rows={rows} canMove onOpen={focusFirstField} />}
      {rows.length === 0 && isReadable && (
        <p class="empty">
          Every group keeps the settings that it has in Unity. Add group settings to make groups remote, or to change
          how they are packed.
        </p>
      )}
      {rows.length > 0 && !selected && <p class="empty">Select an item to change it.</p>}
      {selected && (
        <>
          <ItemBar kind="group" item={selected} canMove />
          <div key={`${placeId(selected.place)} of ${rows.length}`} class="rules-scroll">
            {values ? <GroupForm place={selected.place} values={values} /> : <NotAMapping place={selected.place} />}
          </div>
          <HelpLine />
        </>
      )}
    </div>
  );
}

import type { JSX } from 'preact';
import { editorState, files } from '../store.js';
import { asMapping, placeId, valueOf } from './documents.js';
import { Field, Form, HelpLine, MoreFields } from './form.js';
import { ruleLists } from './outline.js';
import { schemaFields } from './schema-fields.js';
import { TextProblems } from './text-problems.js';

/** These have a tab of their own, or are not settings. */
const OTHER_PARTS = ['$schema', 'rules', 'lists', 'groups'];
const LIST_KEYS = ['allowGroupCreation', 'owns'];

function ListFields(): JSX.Element {
  return (
    <>
      <Field name="allowGroupCreation" />
      <Field name="owns" placeholder="None" />
    </>
  );
}

export function SettingsTab(): JSX.Element {
  const main = files.value[0];
  const root = { file: main?.path ?? '', path: main?.root ?? [] };
  const values = asMapping(valueOf(root));
  const editable = ruleLists.value.filter(({ imported }) => !imported);
  const ownLists = editable.filter(({ place }) => placeId(place) !== placeId(root));
  const rootIsList = ownLists.length < editable.length;
  // Beside `lists`, these keys are an error. They get a field only to show it.
  const listKeysAbove = LIST_KEYS.filter((key) => rootIsList || !(values && key in values));
  const settings = schemaFields(editorState.value?.schema, 'file');
  const hasField = (key: unknown): boolean =>
    typeof key === 'string' && settings.has(key) && !OTHER_PARTS.includes(key);
  return (
    <div class="rules-tab">
      <TextProblems isShown={(keys) => !keys.includes('rules') && !keys.includes('groups') && keys.some(hasField)} />
      {main?.format === 'asset' && <p class="notice">{main.whyReadOnly}</p>}
      <div class="rules-scroll rules-settings">
        {values && (
          <Form kind="file" label={`Settings of ${root.file}`} place={root} values={values}>
            <h3>{root.file}</h3>
            {rootIsList && <ListFields />}
            <Field name="onMoveOut" />
            <MoreFields shownAbove={[...OTHER_PARTS, ...listKeysAbove, 'onMoveOut']} />
          </Form>
        )}
        {ownLists.map(({ place, title }) => (
          <Form
            key={placeId(place)}
            kind="list"
            label={`Settings of ${title}`}
            place={place}
            values={asMapping(valueOf(place)) ?? {}}
          >
            <h3>Rule list: {title}</h3>
            <ListFields />
            <MoreFields shownAbove={[...OTHER_PARTS, ...LIST_KEYS]} />
          </Form>
        ))}
      </div>
      <HelpLine />
    </div>
  );
}

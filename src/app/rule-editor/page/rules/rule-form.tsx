import type { JSX } from 'preact';
import { useId, useRef } from 'preact/hooks';
import { count } from '../../../../pure/base/text.js';
import { editorState, errors } from '../store.js';
import { rename, write } from './changes.js';
import { ExcludeControl, PatternControl } from './controls/pattern-control.js';
import { asFlag, errorsIn, inside, isLocked, type Mapping, placeId, valueOf } from './documents.js';
import { Field, Form, MoreFields, useForm } from './form.js';
import { listOf, moveItemTo, positionOf, select } from './item-actions.js';
import { PATTERN_STYLES, type RuleListRow, ruleRows } from './rule-rows.js';
import { capitalized } from './words.js';

/** Says which earlier rule wins assets that this one matches. */
function hiddenNoticeOf({ place, summary, isOff }: RuleListRow): JSX.Element | null {
  const hider = summary?.hiddenBy[0];
  const earlier = ruleRows.value.find((row) => hider && row.summary?.index === hider.rule);
  if (!summary || !hider || !earlier || isOff) return null;
  const canMove = !isLocked(place.file) && placeId(listOf(earlier.place)) === placeId(listOf(place));
  const others = summary.hiddenBy.length - 1;
  return (
    <p class={summary.count === 0 ? 'notice warning' : 'notice'}>
      {summary.count === 0 && 'This rule gets no assets. '}The earlier rule{' '}
      <button type="button" class="link" onClick={() => select('rule', earlier.place)}>
        {earlier.title}
      </button>{' '}
      wins {count(hider.count, 'asset')} that this one matches.{' '}
      {others > 0 && `So ${others === 1 ? 'does' : 'do'} ${count(others, 'other rule')}. `}
      {canMove && (
        <button type="button" class="link" onClick={() => moveItemTo('rule', place, positionOf(earlier.place))}>
          Move this rule above it
        </button>
      )}
    </p>
  );
}

/** There are no counts while the text has an error. The notice stays, so that the fields below it do not jump. */
function HiddenNotice({ row }: { row: RuleListRow }): JSX.Element | null {
  const notice = useRef<JSX.Element | null>(null);
  if (errors.value.length === 0) notice.current = hiddenNoticeOf(row);
  return notice.current;
}

function MissingGroupNote({ row: { list, values } }: { row: RuleListRow }): JSX.Element | null {
  const group = typeof values?.group === 'string' ? values.group.trim().replace(/[\\/]/g, '-') : '';
  if (group === '' || list.imported || editorState.value?.choices.groups.includes(group)) return null;
  const setting = inside(list.place, 'allowGroupCreation');
  if (asFlag(valueOf(setting))) return null;
  return (
    <p class="note">
      {group.includes('$') ? 'Only groups that exist are filled.' : 'This group does not exist.'}{' '}
      <button type="button" class="link" onClick={() => write(setting, true)}>
        Let the rules create groups
      </button>
    </p>
  );
}

function PatternStyle({ style }: { style: string }): JSX.Element {
  const { place, values } = useForm();
  const id = useId();
  function onChange({ currentTarget }: { currentTarget: HTMLSelectElement }): void {
    const chosen = currentTarget.value;
    const done = style in values ? rename(inside(place, style), chosen) : write(inside(place, chosen), '');
    if (!done) currentTarget.value = style;
  }
  return (
    <div class="rules-field">
      <label for={id}>Pattern style</label>
      <div class="rules-control">
        <select id={id} value={style} onChange={onChange}>
          {PATTERN_STYLES.map((key) => (
            <option key={key} value={key}>
              {key === 'glob' ? 'Glob (recommended)' : capitalized(key)}
            </option>
          ))}
        </select>
      </div>
    </div>
  );
}

function RuleFields({ row }: { row: RuleListRow }): JSX.Element {
  const { values, seenKeys } = useForm();
  // An emptied pattern has no key, but its field keeps its style.
  const lastStyle = useRef<string>('glob');
  const style = (lastStyle.current = PATTERN_STYLES.find((key) => key in values) ?? lastStyle.current);
  const skips = asFlag(values.skip) === true;
  const makesEntries = !asFlag(values.labelsOnly) && !asFlag(values.versionOnly);
  // A rule that skips does not use these keys. They stay in the file, and get a field only to show an error.
  const isWanted = (key: string, usually: boolean): boolean =>
    skips ? errorsIn(inside(row.place, key)).length > 0 : usually || seenKeys.has(key);
  const simplified = asFlag(values.simplified) === true;
  const shownAbove = [
    ...['name', 'enabled', 'type', 'exclude', 'group', 'address', 'simplified', 'labels', 'skip'],
    // A second pattern is an error, and needs a field to show it.
    ...PATTERN_STYLES.filter((key) => key === style || !(key in values)),
  ];
  return (
    <>
      <Field name="name" placeholder="No name" />
      {'enabled' in values && asFlag(values.enabled) === undefined && <Field name="enabled" />}
      <h4>Which assets</h4>
      <Field name={style} textControl={PatternControl} placeholder="Any path" />
      <Field name="type" placeholder="All files and folders" />
      <Field name="exclude" textControl={ExcludeControl} placeholder="Nothing" />
      <HiddenNotice row={row} />
      <h4>What they get</h4>
      {isWanted('group', makesEntries) && (
        <Field name="group" placeholder="The default group">
          <MissingGroupNote row={row} />
        </Field>
      )}
      {isWanted('address', makesEntries) && (
        <Field name="address" placeholder={simplified ? 'The file name' : 'The path of the asset'}>
          {simplified && values.address && <p class="note">This is not used while the box below is checked.</p>}
        </Field>
      )}
      {isWanted('simplified', false) && <Field name="simplified" />}
      {isWanted('labels', true) && <Field name="labels" placeholder="No labels" />}
      <Field name="skip" title="Nothing: skip these assets" />
      <MoreFields shownAbove={shownAbove}>
        <PatternStyle style={style} />
      </MoreFields>
    </>
  );
}

export function RuleForm({ row, values }: { row: RuleListRow; values: Mapping }): JSX.Element {
  return (
    <Form kind="rule" label="Rule" place={row.place} values={values}>
      <RuleFields row={row} />
    </Form>
  );
}

import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { Icon } from '../widgets/icon.js';
import { NO_FOLDER_YET } from './controls/pattern-control.js';
import { asFlag, inside, isLocked, placeId } from './documents.js';
import { HelpLine, NotAMapping } from './form.js';
import { addItem, isSelected, positionOf, switchRule } from './item-actions.js';
import { focusFirstField, type HeadingRow, ItemBar, ItemList, useSelectionOnOpen } from './item-list.js';
import { type ListOutline, ruleLists } from './outline.js';
import { RuleForm } from './rule-form.js';
import { filtered, type RuleListRow, ruleRows } from './rule-rows.js';
import { TextProblems } from './text-problems.js';

function headingOf({ title, place, enabled, rules }: ListOutline): HeadingRow {
  const details = [
    title !== place.file && place.file,
    !enabled && 'off',
    isLocked(place.file) && 'read-only',
    rules.length === 0 && 'no rules',
  ];
  return { heading: title, detail: details.filter(Boolean).join(', ') };
}

function withHeadings(
  lists: readonly ListOutline[],
  rows: readonly RuleListRow[],
): readonly (RuleListRow | HeadingRow)[] {
  if (lists.length === 1 && lists[0]?.enabled) return rows;
  return lists.flatMap((list) => {
    const listRows = rows.filter((row) => row.list === list);
    return listRows.length > 0 || list.rules.length === 0 ? [headingOf(list), ...listRows] : [];
  });
}

function SelectedRule({ row, canMove }: { row: RuleListRow; canMove: boolean }): JSX.Element {
  const { place, values } = row;
  const isOn = asFlag(values?.enabled) !== false;
  return (
    <>
      <ItemBar kind="rule" item={row} canMove={canMove}>
        <label class="rules-check" title="Switch the rule on or off (Space in the list)">
          <input
            type="checkbox"
            checked={isOn}
            disabled={!values || isLocked(place.file)}
            onChange={({ currentTarget }) => {
              if (!switchRule(place)) currentTarget.checked = isOn;
            }}
          />
          On
        </label>
      </ItemBar>
      <div key={`${placeId(place)} of ${row.list.rules.length}`} class="rules-scroll">
        {values ? <RuleForm row={row} values={values} /> : <NotAMapping place={place} />}
      </div>
      <HelpLine />
    </>
  );
}

export function RulesTab(): JSX.Element {
  const [filter, setFilter] = useState('');
  const lists = ruleLists.value;
  const all = ruleRows.value;
  const shown = filtered(all, filter);
  const selected = all.find(({ place }) => isSelected('rule', place));
  useSelectionOnOpen('rule', all);
  const canMove = shown.length === all.length;

  const after = selected && !isLocked(selected.place.file) ? selected : undefined;
  const target = after?.list ?? lists.findLast(({ place }) => !isLocked(place.file));
  function add(): void {
    if (!target) return;
    const position = after ? positionOf(after.place) + 1 : target.rules.length;
    const rule = { name: 'New rule', glob: `${NO_FOLDER_YET}/**`, type: 'file' };
    if (!addItem('rule', inside(target.place, 'rules'), position, rule)) return;
    setFilter('');
    focusFirstField();
  }

  return (
    <div class="rules-tab">
      <div class="rules-toolbar">
        <input
          type="search"
          aria-label="Filter the rules"
          placeholder="Filter the rules"
          value={filter}
          onInput={(event) => setFilter(event.currentTarget.value)}
        />
        <button type="button" class="plain" disabled={!target} onClick={add}>
          <Icon name="plus" /> Add rule
        </button>
      </div>
      <TextProblems isShown={(keys) => keys.slice(0, -1).includes('rules')} />
      {shown.length > 0 && (
        <ItemList
          kind="rule"
          label="Rules"
          rows={withHeadings(lists, shown)}
          {...{ canMove }}
          onOpen={focusFirstField}
        />
      )}
      {all.length > 0 && shown.length === 0 && <p class="empty">No rule has these words.</p>}
      {all.length === 0 && lists.length > 0 && (
        <p class="empty">There are no rules yet. Pick a folder in the project to start one, or choose Add rule.</p>
      )}
      {selected && <SelectedRule row={selected} canMove={canMove} />}
      {!selected && shown.length > 0 && (
        <p class="empty">Select a rule to change it. The first rule that matches an asset wins.</p>
      )}
    </div>
  );
}

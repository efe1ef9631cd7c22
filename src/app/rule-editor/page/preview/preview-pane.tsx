// The Preview: what the rules on the page would do, before they are saved.
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { count } from '../../../../pure/base/text.js';
import type { PreviewSummary, PreviewTotals, RuleError } from '../../model.js';
import { call } from '../api.js';
import { capitalized } from '../rules/words.js';
import * as store from '../store.js';
import { useAnswer } from '../use-answer.js';
import { Tabs } from '../widgets/tabs.js';
import { TextLink } from './finding.js';
import { RowList } from './row-list.js';
import { SelectionPreview } from './selection-preview.js';
import './preview.css';

type PreviewTab = 'selection' | 'changes' | 'findings';

/** The totals need a plan of the whole project, which must not hold up the preview of the next keystroke. */
const TOTALS_DELAY_MILLISECONDS = 400;

const SELECTION_TITLES = { rule: 'This rule', group: 'These groups', folder: 'This folder', asset: 'This asset' };

/** The id of the preview, once the typing has stopped. */
function useSettledId(id: string): string {
  const [settled, setSettled] = useState(id);
  const isPending = store.previewPending.value;
  useEffect(() => {
    if (isPending) return undefined;
    const timer = setTimeout(() => setSettled(id), TOTALS_DELAY_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [id, isPending]);
  return settled;
}

function ErrorNotice({ error, hasPreview }: { error: RuleError; hasPreview: boolean }): JSX.Element {
  return (
    <div class="notice error preview-notice">
      <p class="strong">
        The rules have an error. {hasPreview ? 'This is the last preview that worked.' : 'Correct it to see a preview.'}
      </p>
      <p class="preview-lines">{capitalized(error.message)}</p>
      <TextLink file={error.file} line={error.line} offset={error.range?.from} />
    </div>
  );
}

function describeChanges({ added, updated, removed, other }: PreviewTotals['changes']): string {
  const parts = [
    added > 0 && count(added, 'new entry', 'new entries'),
    updated > 0 && count(updated, 'changed entry', 'changed entries'),
    removed > 0 && count(removed, 'removed entry', 'removed entries'),
    other > 0 && count(other, 'other change'),
  ];
  return parts.filter(Boolean).join(', ');
}

function PreviewTabs({ summary }: { summary: PreviewSummary }): JSX.Element {
  const [tab, setTab] = useState<PreviewTab>('selection');
  const selected = store.selection.value;
  const id = useSettledId(summary.id);
  const { value: totals } = useAnswer(() => call('totals', { id }), [id, store.projectVersion.value]);
  // Who picks a folder or an asset wants to see it. Who goes from rule to rule may be watching the changes.
  useEffect(() => {
    if (selected?.kind === 'folder' || selected?.kind === 'asset') setTab('selection');
  }, [selected]);

  const tabs = [
    { id: 'selection', title: selected ? SELECTION_TITLES[selected.kind] : 'Assets' },
    { id: 'changes', title: 'All changes', count: totals?.changes.total },
    { id: 'findings', title: 'Findings', count: totals && totals.findings.errors + totals.findings.warnings },
  ] as const;
  return (
    <Tabs<PreviewTab> label="Preview" tabs={tabs} current={tab} onSelect={setTab}>
      {tab === 'selection' && <SelectionPreview summary={summary} />}
      {tab === 'changes' && (
        <>
          <div class="preview-head">
            <h3>What Apply would change</h3>
          </div>
          {totals && totals.changes.total > 0 && <p class="note preview-hint">{describeChanges(totals.changes)}</p>}
          <RowList
            id={id}
            label="All changes"
            source={{ of: 'changes' }}
            empty="Nothing would change. The Addressables files are up to date with these rules."
          />
        </>
      )}
      {tab === 'findings' && (
        <RowList
          id={id}
          label="Findings"
          source={{ of: 'findings' }}
          empty="These rules give no errors and no warnings."
        />
      )}
    </Tabs>
  );
}

export function PreviewPane(): JSX.Element {
  const summary = store.preview.value;
  const [error] = store.errors.value;
  return (
    <div class={error ? 'preview-pane preview-outdated' : 'preview-pane'}>
      {summary ? <PreviewTabs summary={summary} /> : !error && <p class="empty">Loading the preview…</p>}
      {/* It is under the rows, so that they do not jump while a person types. */}
      <div role="status" class="preview-status">
        {error && <ErrorNotice error={error} hasPreview={summary !== undefined} />}
      </div>
    </div>
  );
}

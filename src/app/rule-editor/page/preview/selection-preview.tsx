// The preview of whatever is selected: a rule, an item of `groups`, a folder, an asset, or nothing.
import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { fileNameOf } from '../../../../pure/base/paths.js';
import { count, formatNumber } from '../../../../pure/base/text.js';
import type { PreviewSummary, RulePlace, RuleSummary } from '../../model.js';
import * as store from '../store.js';
import { Explanation } from './explanation.js';
import { RowList } from './row-list.js';
import { RulePreview } from './rule-preview.js';

type FolderFilter = 'all' | 'matched' | 'unmatched';

const EMPTY_FOLDER: Record<FolderFilter, string> = {
  all: 'This folder has no assets that can be addressable.',
  matched: 'No rule matches an asset in this folder.',
  unmatched: 'The rules match every asset in this folder.',
};

function FolderPreview({ id, path }: { id: string; path: string }): JSX.Element {
  const [filter, setFilter] = useState<FolderFilter>('all');
  return (
    <>
      <div class="preview-head">
        <h3 class="clipped" title={path}>
          {path}
        </h3>
      </div>
      <RowList
        key={path}
        id={id}
        label="Assets in this folder"
        source={{ of: 'folder', path, ...(filter !== 'all' && { only: filter }) }}
        empty={EMPTY_FOLDER[filter]}
      >
        <select
          aria-label="Assets to show"
          value={filter}
          onChange={(event) => setFilter(event.currentTarget.value as FolderFilter)}
        >
          <option value="all">All assets</option>
          <option value="matched">Matched</option>
          <option value="unmatched">Not matched</option>
        </select>
      </RowList>
    </>
  );
}

function AssetPreview({ id, path }: { id: string; path: string }): JSX.Element {
  return (
    <div class="preview-asset">
      <h3>{fileNameOf(path)}</h3>
      <p class="note">{path}</p>
      <Explanation key={path} id={id} path={path} />
    </div>
  );
}

function GroupsPreview({ id, item }: { id: string; item: number }): JSX.Element {
  return (
    <>
      <div class="preview-head">
        <h3>The groups that get these settings</h3>
      </div>
      <RowList
        key={item}
        id={id}
        label="Changes and assets of these groups"
        source={{ of: 'groups', item }}
        empty="No group with this name has entries, and no settings would change. Check the name of the group."
      />
    </>
  );
}

function ProjectPreview({ summary: { id, rules, assets } }: { summary: PreviewSummary }): JSX.Element {
  if (rules.length === 0)
    return (
      <p class="empty">
        There are no rules yet. Select a folder under Project, and start a rule from it. Its assets then show here.
      </p>
    );
  return (
    <>
      <div class="preview-head">
        <h3>All rules</h3>
        <span class="muted">
          Match {formatNumber(assets.matched)} of {count(assets.total, 'asset')}
        </span>
      </div>
      <p class="note preview-hint">Select a rule or a folder to see only its assets. Click an asset to see why.</p>
      <RowList
        id={id}
        label="Assets that the rules match"
        source={{ of: 'folder', path: '', only: 'matched' }}
        empty="No rule matches an asset yet."
      />
    </>
  );
}

const placeKey = ({ file, keyPath }: RulePlace): string => JSON.stringify([file, keyPath]);

export function SelectionPreview({ summary }: { summary: PreviewSummary }): JSX.Element {
  const { id, rules } = summary;
  const selected = store.selection.value;
  const shownRule = useRef<RuleSummary | undefined>(undefined);
  if (selected?.kind === 'rule') {
    const find = (place: RulePlace): RuleSummary | undefined =>
      rules.find((rule) => placeKey(rule) === placeKey(place));
    // A rule that is half typed is not in the last good preview. The rule that was shown before it then stays.
    const isBehind = store.previewPending.value || store.errors.value.length > 0;
    const before = isBehind && shownRule.current ? find(shownRule.current) : undefined;
    const rule = find({ file: selected.file, keyPath: selected.path }) ?? before;
    shownRule.current = rule;
    if (rule) return <RulePreview key={placeKey(rule)} id={id} rule={rule} />;
  }
  if (selected?.kind === 'group') return <GroupsPreview id={id} item={Number(selected.path.at(-1))} />;
  if (selected?.kind === 'folder') return <FolderPreview id={id} path={selected.path} />;
  if (selected?.kind === 'asset') return <AssetPreview id={id} path={selected.path} />;
  return <ProjectPreview summary={summary} />;
}

// A searchable table of preview rows. A row that is opened shows its details under the table.
import type { ComponentChildren, JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { fileNameOf } from '../../../../pure/base/paths.js';
import type { PreviewRow, RowSource } from '../../model.js';
import { call } from '../api.js';
import * as store from '../store.js';
import { Icon } from '../widgets/icon.js';
import { VirtualTable } from '../widgets/virtual-table.js';
import { ASSET_COLUMNS, FINDING_COLUMNS } from './columns.js';
import { Explanation } from './explanation.js';
import { FindingText } from './finding.js';

interface RowListProps {
  id: string;
  label: string;
  source: RowSource;
  empty: ComponentChildren;
  /** More controls, beside the search box. */
  children?: ComponentChildren;
}

type Opened = Exclude<PreviewRow, { kind: 'asset' }> | { kind: 'asset'; path: string };

function Details({ id, row, open }: { id: string; row: Opened; open: (row: Opened | undefined) => void }): JSX.Element {
  const title = row.kind === 'asset' ? fileNameOf(row.path) : row.kind === 'finding' ? 'Finding' : 'Change';
  return (
    <section class="preview-details" aria-label="Details">
      <div class="preview-details-head">
        <h3 class="clipped">{title}</h3>
        <button type="button" class="icon-button" aria-label="Close the details" onClick={() => open(undefined)}>
          <Icon name="close" />
        </button>
      </div>
      <div class="preview-details-body" tabIndex={0}>
        {row.kind === 'asset' && (
          <>
            <p class="note">{row.path}</p>
            <Explanation key={row.path} id={id} path={row.path} />
          </>
        )}
        {row.kind === 'finding' && <FindingText finding={row} onOpenAsset={(path) => open({ kind: 'asset', path })} />}
        {row.kind === 'other' && <p class="preview-lines">{row.text}</p>}
      </div>
    </section>
  );
}

export function RowList({ id, label, source, empty, children }: RowListProps): JSX.Element {
  const [search, setSearch] = useState('');
  const [opened, setOpened] = useState<{ row: Opened; version: string }>();
  const list = useRef<HTMLDivElement>(null);
  const version = `${id} ${store.projectVersion.value}`;
  // An asset is explained anew for each preview. The text of a finding or a change may no longer be true.
  const row = opened?.row.kind === 'asset' || opened?.version === version ? opened.row : undefined;
  const open = (next: Opened | undefined): void => {
    setOpened(next && { row: next, version });
    list.current?.querySelector<HTMLElement>('[role=grid]')?.focus();
  };
  const isFindings = source.of === 'findings';
  return (
    <div class="preview-list" ref={list} onKeyDown={({ key }) => key === 'Escape' && row && open(undefined)}>
      <div class="preview-search">
        <input
          type="search"
          aria-label={`Search: ${label}`}
          placeholder={isFindings ? 'Search the findings' : 'Search the assets'}
          value={search}
          onInput={(event) => setSearch(event.currentTarget.value)}
        />
        {children}
      </div>
      <VirtualTable
        label={label}
        columns={isFindings ? FINDING_COLUMNS : ASSET_COLUMNS}
        source={(offset, limit) => call('rows', { ...source, id, search, offset, limit })}
        resetKey={JSON.stringify([source, search])}
        version={version}
        rowHeight={48}
        empty={search.trim() ? `Nothing here contains "${search.trim()}".` : empty}
        onOpen={open}
      />
      {row && <Details id={id} row={row} open={open} />}
    </div>
  );
}

import type { JSX } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { newRuleFolder, selection } from '../store.js';
import { Icon } from '../widgets/icon.js';
import './project.css';
import { foldersAbove, treeRows, type TreeRow } from './tree-rows.js';
import { Tree } from './tree.js';
import { useFolderPages } from './use-folder-pages.js';

/** The Project pane: the tree with its filter, and the button that starts a rule from a folder. */
export function ProjectTree(): JSX.Element {
  const [onlyUnmatched, setOnlyUnmatched] = useState(false);
  const [openFolders, setOpenFolders] = useState<ReadonlySet<string>>(new Set(['Assets']));
  const { pages, error, load } = useFolderPages(onlyUnmatched);
  const rows = useMemo(() => treeRows(pages, openFolders), [pages, openFolders]);
  const { current, moveTo, follow } = useCurrentRow(rows);

  // The first page of a folder says how many rows it has, so it is needed even when it is out of view.
  useEffect(() => {
    load('', 0);
    for (const { open, child } of rows) if (open && child) load(child.path, 0);
  });

  function changeOpen(folders: readonly string[], open: boolean): void {
    setOpenFolders((old) => new Set(open ? [...old, ...folders] : [...old].filter((path) => !folders.includes(path))));
  }

  // An asset can be selected in the preview too.
  const selected = selection.value;
  const selectedPath = selected?.kind === 'folder' || selected?.kind === 'asset' ? selected.path : undefined;
  useEffect(() => {
    if (selectedPath === undefined) return;
    changeOpen(foldersAbove(selectedPath), true);
    follow(selectedPath);
  }, [selectedPath]);

  const row = rows[current];
  const folder = row?.child?.folder ? row.child.path : row?.parent;
  return (
    <>
      <div class="project-head">
        <label class="project-filter">
          <input
            type="checkbox"
            role="switch"
            checked={onlyUnmatched}
            onChange={(event) => setOnlyUnmatched(event.currentTarget.checked)}
          />
          Only assets without a rule
        </label>
        <div class="project-legend" aria-hidden="true">
          <span class="project-count project-matched">rule</span>
          <span class="project-count project-unmatched">no rule</span>
          <span class="project-legend-rule">selected rule</span>
        </div>
      </div>
      {error !== undefined && (
        <p class="notice error project-error" role="alert">
          {error}
        </p>
      )}
      {rows.length > 0 ? (
        <Tree rows={rows} current={current} onMove={moveTo} onOpenChange={changeOpen} load={load} />
      ) : (
        <p class="empty project-empty">{emptyText(pages.has(''), onlyUnmatched)}</p>
      )}
      <div class="project-foot">
        <span id="project-folder" class="note clipped" title={folder}>
          {folder}
        </span>
        <button
          type="button"
          class="plain"
          aria-describedby="project-folder"
          disabled={!folder}
          onClick={() => (newRuleFolder.value = folder)}
        >
          <Icon name="plus" /> New rule from this folder
        </button>
      </div>
    </>
  );
}

function emptyText(loaded: boolean, onlyUnmatched: boolean): string {
  if (!loaded) return 'Loading…';
  return onlyUnmatched ? 'Every asset has a rule.' : 'This project has no assets.';
}

interface CurrentRow {
  current: number;
  moveTo: (index: number) => void;
  /** Moves to a path, as soon as it has a row. */
  follow: (path: string) => void;
}

/** The row that the keys act on. It stays with its asset when rows come and go, and in its place if the asset goes. */
function useCurrentRow(rows: readonly TreeRow[]): CurrentRow {
  const [wanted, setWanted] = useState<{ path: string | undefined }>({ path: 'Assets' });
  const lastIndex = useRef(0);
  const current = useMemo(() => {
    const found = wanted.path === undefined ? -1 : rows.findIndex(({ child }) => child?.path === wanted.path);
    return found >= 0 ? found : Math.max(0, Math.min(lastIndex.current, rows.length - 1));
  }, [rows, wanted]);
  lastIndex.current = current;
  return {
    current,
    moveTo(index) {
      lastIndex.current = index;
      setWanted({ path: rows[index]?.child?.path });
    },
    follow: (path) => setWanted({ path }),
  };
}

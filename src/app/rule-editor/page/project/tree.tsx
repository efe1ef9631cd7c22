import type { JSX, TargetedKeyboardEvent } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { selection } from '../store.js';
import { useVisibleRows } from '../widgets/visible-rows.js';
import { ROW_HEIGHT, TreeItem } from './tree-item.js';
import { actionOfKey, rowStartingWith } from './tree-keys.js';
import { pageOf, type TreeRow } from './tree-rows.js';

/** Letters that are typed with shorter pauses than this spell one name. */
const TYPING_PAUSE_MS = 700;

interface TreeProps {
  rows: readonly TreeRow[];
  /** The row that the keys act on. */
  current: number;
  onMove: (index: number) => void;
  onOpenChange: (folders: string[], open: boolean) => void;
  load: (folder: string, pageNumber: number) => void;
}

/** Draws the visible rows, and handles the mouse and the keys. The focus stays on the tree, since rows come and go. */
export function Tree({ rows, current, onMove, onOpenChange, load }: TreeProps): JSX.Element {
  const { ref, first, end, scrollTo } = useVisibleRows(rows.length, ROW_HEIGHT);
  const typed = useRef({ letters: '', at: 0 });
  const selected = selection.value;
  const selectedPath = selected?.kind === 'folder' || selected?.kind === 'asset' ? selected.path : undefined;
  const selectedRule = selected?.kind === 'rule' ? { file: selected.file, keyPath: selected.path } : undefined;

  // A screen reader needs the current row even when it is scrolled out of view.
  const drawn = Array.from({ length: end - first }, (_, index) => first + index);
  if (current < first) drawn.unshift(current);
  if (current >= end) drawn.push(current);

  useEffect(() => {
    for (const index of drawn) {
      const row = rows[index];
      if (row) load(row.parent, pageOf(row.position));
    }
  });

  const currentPath = rows[current]?.child?.path;
  useEffect(() => {
    if (currentPath !== undefined && currentPath === selectedPath) scrollTo(current);
  }, [currentPath, selectedPath]);

  function move(index: number): void {
    onMove(index);
    scrollTo(index);
  }

  function select({ child }: TreeRow): void {
    if (child) selection.value = { kind: child.folder ? 'folder' : 'asset', path: child.path };
  }

  function toggle({ child, open }: TreeRow): void {
    if (child?.hasChildren) onOpenChange([child.path], !open);
  }

  function onKeyDown(event: TargetedKeyboardEvent<HTMLElement>): void {
    const row = rows[current];
    if (!row || event.ctrlKey || event.metaKey || event.altKey) return;
    const earlierLetters = event.timeStamp - typed.current.at < TYPING_PAUSE_MS ? typed.current.letters : '';
    const isSpaceInName = event.key === ' ' && earlierLetters !== '';
    const rowsInView = Math.floor(event.currentTarget.clientHeight / ROW_HEIGHT);
    const action = isSpaceInName ? undefined : actionOfKey(event.key, rows, current, rowsInView);
    if (!action && event.key.length > 1) return;

    event.preventDefault();
    typed.current = { letters: action ? '' : earlierLetters + event.key, at: event.timeStamp };
    if (!action) move(rowStartingWith(typed.current.letters, rows, current));
    else if (action.kind === 'move') move(action.to);
    else if (action.kind === 'select') select(row);
    else onOpenChange(action.folders, action.kind === 'open');
  }

  return (
    <div
      ref={ref}
      role="tree"
      class="project-tree"
      aria-label="Folders and assets"
      aria-activedescendant={rowId(current)}
      tabIndex={0}
      onKeyDown={onKeyDown}
    >
      <div role="none" class="project-rows" style={{ height: `${rows.length * ROW_HEIGHT}px` }}>
        {drawn.map((index) => {
          const row = rows[index];
          if (!row) return null;
          const isSelected = selectedPath !== undefined && row.child?.path === selectedPath;
          return (
            <TreeItem
              key={index}
              id={rowId(index)}
              row={row}
              index={index}
              current={index === current}
              selected={isSelected}
              selectedRule={selectedRule}
              onPick={() => {
                onMove(index);
                select(row);
                // The first click on an open folder only selects it.
                if (isSelected || !row.open) toggle(row);
              }}
              onToggle={() => {
                onMove(index);
                toggle(row);
              }}
            />
          );
        })}
      </div>
    </div>
  );
}

const rowId = (index: number): string => `project-row-${index}`;

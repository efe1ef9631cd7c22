import type { TreeRow } from './tree-rows.js';

type TreeAction = { kind: 'move'; to: number } | { kind: 'open' | 'close'; folders: string[] } | { kind: 'select' };

/** What a key does on the row at `index`, as in the WAI-ARIA pattern for trees. Undefined if the tree has no use for it. */
export function actionOfKey(
  key: string,
  rows: readonly TreeRow[],
  index: number,
  rowsInView: number,
): TreeAction | undefined {
  const row = rows[index];
  if (!row) return undefined;
  const move = (to: number): TreeAction => ({ kind: 'move', to: Math.max(0, Math.min(rows.length - 1, to)) });
  const folders = foldersOf([row]);
  switch (key) {
    case 'ArrowDown':
      return move(index + 1);
    case 'ArrowUp':
      return move(index - 1);
    case 'PageDown':
      return move(index + rowsInView);
    case 'PageUp':
      return move(index - rowsInView);
    case 'Home':
      return move(0);
    case 'End':
      return move(rows.length - 1);
    case 'ArrowRight':
      if (!row.open) return { kind: 'open', folders };
      return move(rows[index + 1]?.level === row.level + 1 ? index + 1 : index);
    case 'ArrowLeft':
      if (row.open) return { kind: 'close', folders };
      return move(row.level === 1 ? index : rows.findIndex(({ child }) => child?.path === row.parent));
    case '*':
      return { kind: 'open', folders: foldersOf(rows.filter(({ parent }) => parent === row.parent)) };
    case 'Enter':
    case ' ':
      return { kind: 'select' };
    default:
      return undefined;
  }
}

function foldersOf(rows: readonly TreeRow[]): string[] {
  return rows.flatMap(({ child }) => (child?.hasChildren ? [child.path] : []));
}

/** The next row whose name starts with the typed letters, or `index` if there is none. */
export function rowStartingWith(letters: string, rows: readonly TreeRow[], index: number): number {
  const typed = letters.toLowerCase();
  // One letter, again and again, steps through the names that start with it. A longer text may still fit this row.
  const repeated = new Set(typed).size === 1;
  const start = repeated ? typed.charAt(0) : typed;
  const first = repeated ? index + 1 : index;
  for (let step = 0; step < rows.length; step++) {
    const candidate = (first + step) % rows.length;
    if (rows[candidate]?.child?.name.toLowerCase().startsWith(start)) return candidate;
  }
  return index;
}

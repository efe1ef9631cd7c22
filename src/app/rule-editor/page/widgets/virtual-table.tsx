import type { ComponentChildren, JSX } from 'preact';
import { useId, useLayoutEffect, useState } from 'preact/hooks';
import { useAnswer } from '../use-answer.js';
import { useVisibleRows } from './visible-rows.js';

export interface TableColumn<Row> {
  readonly title: string;
  /** A size of a CSS grid, such as `2fr` or `80px`. */
  readonly width?: string;
  cell(row: Row): ComponentChildren;
}

type FetchRows<Row> = (offset: number, limit: number) => Promise<{ total: number; rows: readonly Row[] }>;

interface VirtualTableProps<Row> {
  label: string;
  columns: readonly TableColumn<Row>[];
  source: readonly Row[] | FetchRows<Row>;
  /** When it changes, these are other rows: the table goes back to the top. */
  resetKey?: unknown;
  /** When it changes, the rows are fetched again, and the table stays where it is. */
  version?: unknown;
  rowHeight?: number;
  /** Shown if there are no rows. */
  empty: ComponentChildren;
  /** A click on a row, or Enter. */
  onOpen?(row: Row): void;
}

const HEAD_HEIGHT = 30;
/** Rows are fetched in whole blocks, so that most scrolling needs no request. */
const BLOCK_ROWS = 50;

/** A table of any length. Only the rows in view are fetched and drawn. */
export function VirtualTable<Row>(props: VirtualTableProps<Row>): JSX.Element {
  const { label, columns, source, resetKey, version, rowHeight = 32, empty, onOpen } = props;
  const id = useId();
  const [fetchedTotal, setFetchedTotal] = useState(0);
  const [wantedRow, setWantedRow] = useState(0);
  const total = typeof source === 'function' ? fetchedTotal : source.length;
  const { ref, first, end, scrollTo } = useVisibleRows(total, rowHeight, HEAD_HEIGHT);

  const offset = Math.floor(first / BLOCK_ROWS) * BLOCK_ROWS;
  const limit = Math.max(1, Math.ceil((end - offset) / BLOCK_ROWS)) * BLOCK_ROWS;
  const { value: fetched, error } = useAnswer(
    () => (typeof source === 'function' ? source(offset, limit).then((page) => ({ ...page, offset })) : undefined),
    [resetKey, version, offset, limit],
  );
  useLayoutEffect(() => setFetchedTotal(fetched?.total ?? 0), [fetched]);
  useLayoutEffect(() => {
    setWantedRow(0);
    scrollTo(0);
  }, [resetKey]);

  const rowAt = (index: number): Row | undefined =>
    typeof source === 'function' ? fetched?.rows[index - fetched.offset] : source[index];
  const activeRow = Math.min(wantedRow, total - 1);

  function open(index: number): void {
    setWantedRow(index);
    const row = rowAt(index);
    if (row !== undefined) onOpen?.(row);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.target !== event.currentTarget) return;
    if (event.key === 'Enter') return open(activeRow);
    const steps = { ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10, Home: -total, End: total };
    const step = steps[event.key as keyof typeof steps] as number | undefined;
    if (step === undefined) return;
    event.preventDefault();
    const index = Math.max(0, Math.min(total - 1, activeRow + step));
    setWantedRow(index);
    scrollTo(index);
  }

  if (total === 0) {
    const isKnown = typeof source !== 'function' || fetched?.total === 0;
    return <div class="empty">{isKnown ? empty : (error?.message ?? 'Loading…')}</div>;
  }

  const gridTemplateColumns = columns.map(({ width = '1fr' }) => `minmax(0, ${width})`).join(' ');
  const indexes = Array.from({ length: end - first }, (_, i) => first + i);
  return (
    <div
      ref={ref}
      class={onOpen ? 'virtual-table opens' : 'virtual-table'}
      role="grid"
      aria-label={label}
      aria-rowcount={total + 1}
      aria-activedescendant={indexes.includes(activeRow) ? `${id}-${activeRow}` : undefined}
      tabIndex={0}
      onKeyDown={onKeyDown}
    >
      <div
        role="row"
        aria-rowindex={1}
        class="virtual-head"
        style={{ gridTemplateColumns, height: `${HEAD_HEIGHT}px` }}
      >
        {columns.map(({ title }) => (
          <div role="columnheader">{title}</div>
        ))}
      </div>
      <div role="rowgroup" style={{ height: `${total * rowHeight}px`, paddingTop: `${first * rowHeight}px` }}>
        {indexes.map((index) => {
          const row = rowAt(index);
          return (
            <div
              key={index}
              id={`${id}-${index}`}
              role="row"
              aria-rowindex={index + 2}
              class={index === activeRow ? 'virtual-row active' : 'virtual-row'}
              style={{ gridTemplateColumns, height: `${rowHeight}px` }}
              onClick={() => open(index)}
            >
              {columns.map(({ cell }) => (
                <div role="gridcell">{row === undefined ? '…' : cell(row)}</div>
              ))}
            </div>
          );
        })}
      </div>
    </div>
  );
}

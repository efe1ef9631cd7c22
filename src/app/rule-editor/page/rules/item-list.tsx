// The ordered list that the Rules tab and the Groups tab both show, and the buttons for its selected item.
import type { ComponentChildren, DOMAttributes, JSX } from 'preact';
import { useEffect, useId, useRef, useState } from 'preact/hooks';
import { selection } from '../store.js';
import { Icon } from '../widgets/icon.js';
import { useVisibleRows } from '../widgets/visible-rows.js';
import { isLocked, type ValuePlace, placeId } from './documents.js';
import {
  countIn,
  deleteItem,
  duplicateItem,
  isSelected,
  type ItemKind,
  listOf,
  moveItemTo,
  positionOf,
  select,
  switchRule,
} from './item-actions.js';

const ROW_HEIGHT = 30;

export interface ItemRow {
  readonly place: ValuePlace;
  readonly title: string;
  readonly detail: string;
  readonly mark?: { text: string; tone: 'error' | 'warning' | 'muted' } | undefined;
  readonly count?: string | undefined;
  readonly isOff?: boolean;
}

export interface HeadingRow {
  readonly heading: string;
  readonly detail: string;
}

const isItem = (row: ItemRow | HeadingRow): row is ItemRow => 'place' in row;

interface ItemListProps {
  kind: ItemKind;
  label: string;
  rows: readonly (ItemRow | HeadingRow)[];
  /** False while a filter hides the items that a move would pass. */
  canMove: boolean;
  /** Moves the focus into the item's form. */
  onOpen(): void;
}

export function ItemList({ kind, label, rows, canMove, onOpen }: ItemListProps): JSX.Element {
  const id = useId();
  const { ref, first, end, scrollTo } = useVisibleRows(rows.length, ROW_HEIGHT);
  const items = rows.filter(isItem);
  const current = items.find(({ place }) => isSelected(kind, place));
  const currentRow = current ? rows.indexOf(current) : -1;
  const dragged = useRef<ValuePlace | undefined>(undefined);
  const [dropRow, setDropRow] = useState(-1);
  useEffect(() => {
    if (currentRow >= 0) scrollTo(currentRow);
  }, [currentRow]);

  function actionOf(event: KeyboardEvent): (() => void) | undefined {
    const at = current ? items.indexOf(current) : -1;
    const step = { ArrowUp: -1, ArrowDown: 1, PageUp: -8, PageDown: 8, Home: -Infinity, End: Infinity }[event.key];
    if (step && !event.altKey) {
      const next = items[Math.max(0, Math.min(items.length - 1, at + step))];
      return next && (() => select(kind, next.place));
    }
    if (!current) return undefined;
    const { place, title } = current;
    if (event.key === 'Enter') return onOpen;
    if (isLocked(place.file)) return undefined;
    if (step === 1 || step === -1) return () => canMove && moveItemTo(kind, place, positionOf(place) + step);
    if (event.key === 'Delete') return () => deleteItem(kind, place, title);
    if (event.key === ' ' && kind === 'rule') return () => switchRule(place);
    if (event.key === 'd' && (event.ctrlKey || event.metaKey)) return () => duplicateItem(kind, place);
    return undefined;
  }

  function dragging({ place }: ItemRow, index: number): DOMAttributes<HTMLDivElement> & { draggable: boolean } {
    const isSameList = (other?: ValuePlace): other is ValuePlace =>
      !!other && placeId(listOf(other)) === placeId(listOf(place));
    return {
      draggable: canMove && !isLocked(place.file),
      onDragStart: () => (dragged.current = place),
      onDragOver(event) {
        if (!isSameList(dragged.current)) return;
        event.preventDefault();
        setDropRow(index);
      },
      onDrop(event) {
        event.preventDefault();
        if (isSameList(dragged.current)) moveItemTo(kind, dragged.current, positionOf(place));
      },
      onDragEnd() {
        dragged.current = undefined;
        setDropRow(-1);
      },
    };
  }

  function draw(row: ItemRow | HeadingRow, index: number): JSX.Element {
    const style = { top: `${index * ROW_HEIGHT}px`, height: `${ROW_HEIGHT}px` };
    if (!isItem(row)) {
      return (
        <div key={index} class="rules-heading" style={style} aria-hidden="true">
          <span class="strong clipped">{row.heading}</span> <span class="muted clipped">{row.detail}</span>
        </div>
      );
    }
    return (
      <div
        key={index}
        id={`${id}-${index}`}
        role="option"
        aria-selected={row === current}
        aria-setsize={items.length}
        aria-posinset={items.indexOf(row) + 1}
        class={`rules-row${row.isOff ? ' rules-off' : ''}${index === dropRow ? ' rules-drop' : ''}`}
        style={style}
        onClick={() => select(kind, row.place)}
        {...dragging(row, index)}
      >
        <span class="rules-position" aria-hidden="true">
          {positionOf(row.place) + 1}
        </span>
        <span class="rules-title">
          <span class="clipped" title={row.title}>
            {row.title}
          </span>{' '}
          {row.mark && <span class={`rules-mark ${row.mark.tone}`}>{row.mark.text}</span>}
        </span>{' '}
        <span class="muted clipped" title={row.detail}>
          {row.detail}
        </span>{' '}
        {row.count !== undefined && <span class="rules-count">{row.count}</span>}
      </div>
    );
  }

  return (
    <div
      ref={ref}
      class="rules-list"
      role="listbox"
      aria-label={label}
      aria-activedescendant={currentRow >= first && currentRow < end ? `${id}-${currentRow}` : undefined}
      tabIndex={0}
      onKeyDown={(event) => {
        const action = actionOf(event);
        if (!action) return;
        event.preventDefault();
        action();
      }}
    >
      <div style={{ height: `${rows.length * ROW_HEIGHT}px` }}>
        {rows.slice(first, end).map((row, i) => draw(row, first + i))}
      </div>
    </div>
  );
}

interface ItemBarProps {
  kind: ItemKind;
  item: ItemRow;
  canMove: boolean;
  children?: ComponentChildren;
}

export function ItemBar({ kind, item: { place, title }, canMove, children }: ItemBarProps): JSX.Element {
  const position = positionOf(place);
  const locked = isLocked(place.file);
  // A disabled button would drop the focus when the item reaches the end of the list.
  const button = (
    icon: 'up' | 'down' | 'copy' | 'trash',
    name: string,
    keys: string,
    act: () => void,
    can = true,
  ): JSX.Element => (
    <button
      type="button"
      class="icon-button"
      aria-label={name}
      title={`${name} (${keys} in the list)`}
      aria-disabled={locked || !can}
      onClick={() => !locked && can && act()}
    >
      <Icon name={icon} />
    </button>
  );
  const moveBy = (step: number) => () => moveItemTo(kind, place, position + step);
  return (
    <div class="rules-bar">
      <h3 class="clipped">{title}</h3>
      {children}
      {button('up', 'Move up', 'Alt+Up', moveBy(-1), canMove && position > 0)}
      {button('down', 'Move down', 'Alt+Down', moveBy(1), canMove && position < countIn(listOf(place)) - 1)}
      {button('copy', 'Copy', 'Ctrl+D', () => duplicateItem(kind, place))}
      {button('trash', 'Delete', 'Delete', () => deleteItem(kind, place, title))}
    </div>
  );
}

const lastSelected = new Map<ItemKind, string>();

/** A tab opens with the item that it had last, or with its first one. A selected folder or asset stays selected. */
export function useSelectionOnOpen(kind: ItemKind, rows: readonly ItemRow[]): void {
  const selected = selection.value;
  useEffect(() => {
    const now = selection.peek();
    if (now && (now.kind === kind || now.kind === 'folder' || now.kind === 'asset')) return;
    const row = rows.find(({ place }) => placeId(place) === lastSelected.get(kind)) ?? rows[0];
    if (row) select(kind, row.place);
  }, []);
  useEffect(() => {
    if (selected?.kind === kind) lastSelected.set(kind, placeId(selected));
  }, [selected]);
}

/** Waits for the form to be drawn. */
export function focusFirstField(): void {
  setTimeout(() => {
    const box = document.querySelector<HTMLInputElement>('.rules-form input');
    box?.focus();
    box?.select();
  });
}

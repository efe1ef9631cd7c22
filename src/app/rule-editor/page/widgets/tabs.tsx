import type { ComponentChildren, JSX } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';
import { formatNumber } from '../../../../pure/base/text.js';
import { roveFocus } from '../../../page-shared/roving-focus.js';

interface TabsProps<Id> {
  label: string;
  tabs: readonly { id: Id; title: string; count?: number | undefined }[];
  current: Id;
  onSelect(id: Id): void;
  /** The content of the current tab. */
  children?: ComponentChildren;
}

export function Tabs<Id extends string>({ label, tabs, current, onSelect, children }: TabsProps<Id>): JSX.Element {
  const list = useRef<HTMLDivElement>(null);
  const prefix = useId();
  useLayoutEffect(() => {
    if (list.current) roveFocus(list.current);
  }, []);
  return (
    <>
      <div ref={list} role="tablist" aria-label={label}>
        {tabs.map(({ id, title, count }) => (
          <button
            key={id}
            type="button"
            role="tab"
            class="tab"
            id={`${prefix}-${id}`}
            aria-selected={id === current}
            aria-controls={prefix}
            tabIndex={id === current ? 0 : -1}
            onClick={() => onSelect(id)}
            onFocus={() => id !== current && onSelect(id)}
          >
            {title} {count !== undefined && <span class="amount">{formatNumber(count)}</span>}
          </button>
        ))}
      </div>
      <div role="tabpanel" class="pane-body" id={prefix} aria-labelledby={`${prefix}-${current}`}>
        {children}
      </div>
    </>
  );
}

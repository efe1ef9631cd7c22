import { useCallback, useRef, useState } from 'preact/hooks';

/** Drawn above and below the visible rows, so that a short scroll shows no gap. */
const SPARE_ROWS = 8;

interface VisibleRows {
  /** Goes on the element that scrolls. */
  readonly ref: (element: HTMLElement | null) => void;
  readonly first: number;
  /** One past the last row to draw. */
  readonly end: number;
  scrollTo(index: number): void;
}

/** Which rows of a long list to draw. `headHeight` is that of a heading that stays at the top of the list. */
export function useVisibleRows(total: number, rowHeight: number, headHeight = 0): VisibleRows {
  const [topRow, setTopRow] = useState(0);
  const [height, setHeight] = useState(0);
  const watched = useRef<{ element: HTMLElement; stop(): void } | undefined>(undefined);

  const ref = useCallback(
    (element: HTMLElement | null) => {
      watched.current?.stop();
      watched.current = undefined;
      if (!element) return;
      const measure = (): void => {
        setTopRow(Math.floor(element.scrollTop / rowHeight));
        setHeight(element.clientHeight);
      };
      const observer = new ResizeObserver(measure);
      observer.observe(element);
      element.addEventListener('scroll', measure, { passive: true });
      const stop = (): void => {
        observer.disconnect();
        element.removeEventListener('scroll', measure);
      };
      watched.current = { element, stop };
    },
    [rowHeight],
  );

  function scrollTo(index: number): void {
    const element = watched.current?.element;
    if (!element) return;
    const top = index * rowHeight;
    const leastScroll = top + rowHeight + headHeight - element.clientHeight;
    element.scrollTop = Math.min(top, Math.max(element.scrollTop, leastScroll));
    setTopRow(Math.floor(element.scrollTop / rowHeight));
  }

  const visible = Math.ceil(height / rowHeight);
  // The list may have become shorter since the last scroll.
  const top = Math.min(topRow, Math.max(0, total - visible));
  return { ref, first: Math.max(0, top - SPARE_ROWS), end: Math.min(total, top + visible + SPARE_ROWS), scrollTo };
}

const STEPS: Readonly<Record<string, number>> = {
  ArrowRight: 1,
  ArrowDown: 1,
  ArrowLeft: -1,
  ArrowUp: -1,
  Home: -Infinity,
  End: Infinity,
};

/** Makes a container's children one stop for the Tab key, with the arrow keys, Home and End to move among them. */
export function roveFocus(container: HTMLElement): void {
  const items = (): HTMLElement[] => [...container.children] as HTMLElement[];
  container.addEventListener('focusin', ({ target }) => {
    for (const item of items()) item.tabIndex = item === target ? 0 : -1;
  });
  container.addEventListener('keydown', (event) => {
    const step = STEPS[event.key];
    if (step === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    const all = items();
    const wantedIndex = all.indexOf(event.target as HTMLElement) + step;
    all[Math.max(0, Math.min(all.length - 1, wantedIndex))]?.focus();
  });
}

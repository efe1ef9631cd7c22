import { type CSSProperties, Fragment, type JSX } from 'preact';
import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { Icon } from '../../widgets/icon.js';
import type { Offer } from '../offers.js';

const MENU_WIDTH = 400;
const MENU_HEIGHT = 340;
const MARGIN = 8;
/** A project can have thousands of classes. The search finds the others. */
const MOST_SHOWN = 200;

/** Fixed, so that the form's scrolling area does not cut it off. It opens on the side that has more room. */
function positionBeside(button: HTMLElement): CSSProperties {
  const { top, bottom, right } = button.getBoundingClientRect();
  const width = Math.min(MENU_WIDTH, innerWidth - 2 * MARGIN);
  const below = innerHeight - bottom;
  const opensDown = below > Math.min(top, MENU_HEIGHT);
  return {
    width: `${width}px`,
    left: `${Math.max(MARGIN, right - width)}px`,
    maxHeight: `${Math.min(MENU_HEIGHT, (opensDown ? below : top) - MARGIN)}px`,
    ...(opensDown ? { top: `${bottom + 2}px` } : { bottom: `${innerHeight - top + 2}px` }),
  };
}

interface MenuProps {
  label: string;
  offers: readonly Offer[];
  onPick(offer: Offer): void;
}

function OpenMenu({
  label,
  offers,
  onPick,
  button,
  onClose,
}: MenuProps & { button: HTMLElement; onClose(): void }): JSX.Element {
  const [search, setSearch] = useState('');
  const [active, setActive] = useState(0);
  const input = useRef<HTMLInputElement>(null);
  const id = useId();
  const found = offers.filter(({ title }) => title.toLowerCase().includes(search.toLowerCase()));
  const shown = found.slice(0, MOST_SHOWN);
  useLayoutEffect(() => input.current?.focus({ preventScroll: true }), []);
  useLayoutEffect(() => {
    document.getElementById(`${id}-${active}`)?.scrollIntoView({ block: 'nearest' });
  }, [active]);

  function finish(offer?: Offer): void {
    button.focus();
    onClose();
    if (offer) onPick(offer);
  }
  function onKeyDown(event: KeyboardEvent): void {
    if (event.key === 'ArrowDown') setActive(Math.min(active + 1, shown.length - 1));
    else if (event.key === 'ArrowUp') setActive(Math.max(active - 1, 0));
    else if (event.key === 'Enter') finish(shown[active]);
    else if (event.key === 'Escape' || event.key === 'Tab') finish();
    else return;
    event.preventDefault();
  }

  return (
    <div class="rules-menu" style={positionBeside(button)}>
      <input
        ref={input}
        role="combobox"
        aria-label="Search the choices"
        aria-expanded="true"
        aria-controls={id}
        aria-activedescendant={shown[active] && `${id}-${active}`}
        placeholder="Search"
        value={search}
        onInput={(event) => {
          setSearch(event.currentTarget.value);
          setActive(0);
        }}
        onKeyDown={onKeyDown}
        onBlur={onClose}
      />
      <div id={id} role="listbox" aria-label={label} onMouseDown={(event) => event.preventDefault()}>
        {shown.map((offer, i) => (
          <Fragment key={i}>
            {offer.section !== shown[i - 1]?.section && (
              <div class="note rules-menu-section" aria-hidden="true">
                {offer.section}
              </div>
            )}
            <div id={`${id}-${i}`} role="option" aria-selected={i === active} onClick={() => finish(offer)}>
              <span class="clipped">{offer.title}</span> <span class="muted clipped">{offer.example}</span>
            </div>
          </Fragment>
        ))}
      </div>
      {found.length === 0 && <p class="note">Nothing has this name.</p>}
      {found.length > shown.length && <p class="note">Type a name to find the others.</p>}
    </div>
  );
}

/** A button that opens a list of choices, with a search. */
export function Menu(props: MenuProps): JSX.Element | null {
  const [isOpen, setOpen] = useState(false);
  const button = useRef<HTMLButtonElement>(null);
  if (props.offers.length === 0) return null;
  return (
    <>
      <button
        ref={button}
        type="button"
        class="plain rules-menu-button"
        aria-label={props.label}
        aria-haspopup="listbox"
        aria-expanded={isOpen}
        // Otherwise the open menu would lose the focus and close, and the click would open it again.
        onMouseDown={(event) => event.preventDefault()}
        onClick={() => setOpen(!isOpen)}
      >
        Choose <Icon name="chevron" />
      </button>
      {isOpen && button.current && <OpenMenu {...props} button={button.current} onClose={() => setOpen(false)} />}
    </>
  );
}

import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { typingIn, write, writeKeys } from '../changes.js';
import { valueOf } from '../documents.js';
import type { Offer } from '../offers.js';
import type { ControlProps } from './control.js';
import { Menu } from './menu.js';

export function TextControl(props: ControlProps): JSX.Element {
  const { field, title, place, value, offers, placeholder, attributes } = props;
  const text = typeof value === 'string' ? value : '';
  const input = useRef<HTMLInputElement>(null);
  const visit = useRef({ hadKey: false, typed: false });

  function onInput({ currentTarget }: { currentTarget: HTMLInputElement }): void {
    const typed = currentTarget.value;
    const isNumber = field.kind === 'number' && /^(?:0|[1-9]\d{0,8})$/.test(typed);
    // An emptied key stays until the field is left, so that it keeps its line and its comment if a new text follows.
    const removes = typed === '' && !visit.current.hadKey;
    visit.current.typed = true;
    if (!write(place, removes ? undefined : isNumber ? Number(typed) : typed, typingIn(place))) {
      currentTarget.value = text;
    }
  }

  function onBlur(): void {
    if (visit.current.typed && valueOf(place) === '') write(place, undefined, typingIn(place));
  }

  function onPick({ value: picked, isPart }: Offer): void {
    const box = input.current;
    if (!box) return;
    const before = isPart ? text.slice(0, box.selectionStart ?? text.length) : '';
    const after = isPart ? text.slice(box.selectionEnd ?? text.length) : '';
    const parent = { file: place.file, path: place.path.slice(0, -1) };
    // `simplified` would override the address that was just chosen.
    const overriding = field.key === 'address' ? { simplified: undefined } : {};
    if (!writeKeys(parent, { [field.key]: before + picked + after, ...overriding })) return;
    box.value = before + picked + after;
    box.focus();
    box.setSelectionRange(before.length + picked.length, before.length + picked.length);
  }

  return (
    <>
      <input
        {...attributes}
        ref={input}
        type="text"
        inputMode={field.kind === 'number' ? 'numeric' : 'text'}
        autocomplete="off"
        spellcheck={false}
        placeholder={placeholder}
        value={text}
        onFocus={() => (visit.current = { hadKey: value !== undefined, typed: false })}
        onInput={onInput}
        onBlur={onBlur}
      />
      <Menu label={`Choose: ${title}`} offers={offers} onPick={onPick} />
    </>
  );
}

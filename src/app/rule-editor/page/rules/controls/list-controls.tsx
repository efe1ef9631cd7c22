// Controls for a key that takes one item or a list.
import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { Icon } from '../../widgets/icon.js';
import { insert, typingIn, write } from '../changes.js';
import { asItems, inside, type ValuePlace, valueOf } from '../documents.js';
import { choiceTitle } from '../words.js';
import type { ControlProps } from './control.js';
import { Menu } from './menu.js';

const itemPlace = (list: ValuePlace, index: number): ValuePlace =>
  Array.isArray(valueOf(list)) ? inside(list, index) : list;

function addItem(list: ValuePlace, item: string, mergeKey?: string): boolean {
  const value = valueOf(list);
  if (Array.isArray(value)) return insert(list, value.length, item, mergeKey);
  // The manual writes labels as a list even if there is only one.
  const isSingle = !value && list.path.at(-1) !== 'labels';
  return write(list, isSingle ? item : [...(asItems(value) as string[]), item], mergeKey);
}

/** Adds the item unless the list has it already. */
export function addText(list: ValuePlace, item: string): void {
  if (!asItems(valueOf(list)).includes(item)) addItem(list, item);
}

function removeItem(list: ValuePlace, index: number, mergeKey?: string): void {
  write(asItems(valueOf(list)).length > 1 ? inside(list, index) : list, undefined, mergeKey);
}

/** One box for each item, and an empty one at the end. Typing in that one makes it an item. */
export function TextsControl({ title, place, value, offers, placeholder, attributes }: ControlProps): JSX.Element {
  const items = asItems(value) as string[];
  const boxes = useRef<HTMLDivElement>(null);
  const typedIn = useRef<number | undefined>(undefined);
  const focusBox = (index: number): void => boxes.current?.querySelectorAll('input')[index]?.focus();

  function onInput(box: HTMLInputElement, index: number): void {
    typedIn.current = index;
    const done =
      index < items.length
        ? write(itemPlace(place, index), box.value, typingIn(place))
        : addItem(place, box.value, typingIn(place));
    if (!done) box.value = items[index] ?? '';
  }

  function onBlur(event: FocusEvent, index: number): void {
    const wasEmptied = typedIn.current === index && valueOf(itemPlace(place, index)) === '';
    typedIn.current = undefined;
    if (!wasEmptied) return;
    // The boxes after this one move up by one, so the focus must move with them.
    const next = [...(boxes.current?.querySelectorAll('input') ?? [])].indexOf(event.relatedTarget as HTMLInputElement);
    removeItem(place, index, typingIn(place));
    if (next > index) setTimeout(() => focusBox(next - 1));
  }

  return (
    <>
      <div ref={boxes} class="rules-items">
        {[...items, ''].map((item, i) => (
          <span key={i} class={i < items.length ? 'rules-item' : 'rules-item rules-item-new'}>
            <input
              {...attributes}
              id={i === 0 ? attributes.id : undefined}
              type="text"
              aria-label={i === 0 ? undefined : `${title} ${i + 1}`}
              autocomplete="off"
              spellcheck={false}
              size={Math.max(item.length, 4)}
              placeholder={i === 0 ? placeholder : 'Add another'}
              value={item}
              onInput={(event) => onInput(event.currentTarget, i)}
              onKeyDown={(event) => event.key === 'Enter' && !event.isComposing && focusBox(items.length)}
              onBlur={(event) => onBlur(event, i)}
            />
            {i < items.length && (
              <button
                type="button"
                aria-label={`Remove ${item}`}
                // With the keyboard, an item is removed by deleting its text.
                tabIndex={-1}
                onMouseDown={(event) => event.preventDefault()}
                onClick={() => removeItem(place, i)}
              >
                <Icon name="close" />
              </button>
            )}
          </span>
        ))}
      </div>
      <Menu label={`Choose: ${title}`} offers={offers} onPick={(offer) => addText(place, offer.value)} />
    </>
  );
}

export function ChoicesControl({ field, title, place, value, placeholder, attributes }: ControlProps): JSX.Element {
  const items = asItems(value) as string[];
  const offers = field.choices.map((choice) => ({
    section: title,
    title: choiceTitle(field.key, choice),
    value: choice,
  }));
  function remove(button: HTMLElement, index: number): void {
    button.closest('.rules-control')?.querySelector<HTMLElement>('.rules-menu-button')?.focus();
    removeItem(place, index);
  }
  return (
    <>
      <div class="rules-items" role="group" aria-label={title} aria-describedby={attributes['aria-describedby']}>
        {items.length === 0 && <span class="muted">{placeholder}</span>}
        {items.map((item, i) => (
          <span key={i} class="rules-chip">
            {choiceTitle(field.key, item)}
            <button
              type="button"
              aria-label={`Remove ${choiceTitle(field.key, item)}`}
              onClick={(event) => remove(event.currentTarget, i)}
            >
              <Icon name="close" />
            </button>
          </span>
        ))}
      </div>
      <Menu label={`Choose: ${title}`} offers={offers} onPick={(offer) => addText(place, offer.value)} />
    </>
  );
}

// The parts that all forms share: a field with its control and errors, the fields under "More", and the help line.
import { signal } from '@preact/signals';
import { type ComponentChildren, createContext, type JSX } from 'preact';
import { useContext, useEffect, useId, useMemo, useRef, useState } from 'preact/hooks';
import { count } from '../../../../pure/base/text.js';
import type { TextValue } from '../../../../pure/rule-text/values.js';
import type { RuleError } from '../../model.js';
import { editorState, files } from '../store.js';
import { showPlaceInText } from './changes.js';
import { CheckControl, SelectControl } from './controls/choice-controls.js';
import { type ControlProps, isOneLine } from './controls/control.js';
import { ChoicesControl, TextsControl } from './controls/list-controls.js';
import { TextControl } from './controls/text-control.js';
import { asFlag, asItems, errorsIn, inside, isLocked, type Mapping, type ValuePlace } from './documents.js';
import { offersFor } from './offers.js';
import { projectChoices } from './project-choices.js';
import { type FormKind, type FormField, schemaFields } from './schema-fields.js';
import { capitalized, helpInForm, keyTitle } from './words.js';
import './rules.css';

interface FormState {
  readonly kind: FormKind;
  readonly place: ValuePlace;
  readonly values: Mapping;
  readonly fields: ReadonlyMap<string, FormField>;
  /** The keys that have been set since the form opened. Their fields stay while somebody empties them. */
  readonly seenKeys: ReadonlySet<string>;
}

const FormContext = createContext<FormState | undefined>(undefined);
export const useForm = (): FormState => useContext(FormContext) as FormState;

const shownHelp = signal<{ title: string; key: string; help: string } | undefined>(undefined);

/** The help of the field that has the focus or the pointer. It has a fixed place, so that no field moves. */
export function HelpLine(): JSX.Element {
  useEffect(() => () => (shownHelp.value = undefined), []);
  const shown = shownHelp.value;
  return (
    <p class="rules-help" aria-hidden="true">
      {shown ? (
        <>
          <span class="strong">{shown.title}</span> <span class="mono">({shown.key})</span> {shown.help}
        </>
      ) : (
        'Point at a field, or click in it, to read what it does.'
      )}
    </p>
  );
}

/** Under its own field, a message need not name the key. */
const NAMED_KEY = /^in "\w+": /;

function Errors({ errors }: { errors: readonly RuleError[] }): JSX.Element {
  return (
    <>
      {errors.map(({ message }) => (
        <p key={message} class="rules-error" role="alert">
          {capitalized(message.replace(NAMED_KEY, ''))}
        </p>
      ))}
    </>
  );
}

interface FormProps {
  kind: FormKind;
  label: string;
  place: ValuePlace;
  values: Mapping;
  children: ComponentChildren;
}

export function Form({ kind, label, place, values, children }: FormProps): JSX.Element {
  const schema = editorState.value?.schema;
  const fields = useMemo(() => schemaFields(schema, kind), [schema, kind]);
  const seenKeys = useRef(new Set<string>()).current;
  for (const key of Object.keys(values)) seenKeys.add(key);
  const element = useRef<HTMLFieldSetElement>(null);
  useEffect(() => {
    element.current?.querySelector('.rules-error')?.scrollIntoView({ block: 'nearest' });
  }, []);
  const locked = isLocked(place.file);
  const whyLocked = files.value.find(({ path }) => path === place.file)?.whyReadOnly;
  return (
    <FormContext.Provider value={{ kind, place, values, fields, seenKeys }}>
      <fieldset ref={element} class={`rules-form rules-form-${kind}`} aria-label={label} disabled={locked}>
        {locked && <p class="notice">{whyLocked ?? `${place.file} is read-only.`}</p>}
        <Errors errors={errorsIn(place).filter(({ keyPath }) => keyPath?.length === place.path.length)} />
        {children}
      </fieldset>
    </FormContext.Provider>
  );
}

function inOneLine(value: TextValue | undefined): string {
  if (Array.isArray(value)) return `[${value.map(inOneLine).join(', ')}]`;
  if (typeof value !== 'object' || value === null) return String(value);
  const members = Object.entries(value).map(([key, member]) => `${key}: ${inOneLine(member)}`);
  return `{${members.join(', ')}}`;
}

const MOST_SHOWN_LETTERS = 50;

/** Shows a value that no control can edit without losing a part of it. */
function KeptValue({ title, place, value }: ControlProps): JSX.Element {
  const isLongList = Array.isArray(value) && inOneLine(value).length > MOST_SHOWN_LETTERS;
  return (
    <div class="rules-kept">
      <code class="mono clipped">{isLongList ? count(value.length, 'item') : inOneLine(value)}</code>
      <span class="note">
        Kept as it is.{' '}
        <button type="button" class="link" aria-label={`Edit as text: ${title}`} onClick={() => showPlaceInText(place)}>
          Edit as text
        </button>
      </span>
    </div>
  );
}

type Control = (props: ControlProps) => JSX.Element;

function controlFor({ kind }: FormField, value: TextValue | undefined, form: FormKind): Control {
  const isUnset = value === undefined || value === null;
  if (kind === 'texts' || kind === 'choices') {
    if (!asItems(value).every(isOneLine)) return KeptValue;
    return kind === 'texts' ? TextsControl : ChoicesControl;
  }
  if (kind === 'other' || !(isUnset || isOneLine(value))) return KeptValue;
  // A group's setting has a third state, which leaves the group as it is.
  if (kind === 'flag' && form !== 'group' && (isUnset || asFlag(value) !== undefined)) return CheckControl;
  return kind === 'flag' || kind === 'choice' ? SelectControl : TextControl;
}

interface FieldProps {
  name: string;
  title?: string;
  placeholder?: string | undefined;
  /** Makes a text field a choice among these. */
  choices?: readonly string[];
  /** In place of the text box, or of the list of text boxes. */
  textControl?: Control;
  /** Goes under the control. */
  children?: ComponentChildren;
}

export function Field({ name, placeholder, choices, textControl, children, ...props }: FieldProps): JSX.Element {
  const form = useForm();
  const id = useId();
  const known = form.fields.get(name);
  const title = props.title ?? (known ? keyTitle(name) : name);
  const unknown: FormField = { key: name, kind: 'other', choices: [], help: 'addrules does not know this key.' };
  const field: FormField = known && choices ? { ...known, kind: 'choice', choices } : (known ?? unknown);
  const place = inside(form.place, name);
  const value = form.values[name];
  const errors = errorsIn(place);
  const usual = controlFor(field, value, form.kind);
  const Shown = usual === TextControl || usual === TextsControl ? (textControl ?? usual) : usual;
  const help =
    Shown === CheckControl
      ? helpInForm(field, 'Check this', 'Clear this')
      : helpInForm(field, 'Choose Yes', 'Choose No');
  const project = form.kind === 'group' ? projectChoices.value : editorState.value?.choices;
  const offers = useMemo(() => (project ? offersFor(form.kind, name, project) : []), [form.kind, name, project]);
  const showHelp = (): void => void (shownHelp.value = { title, key: name, help });
  const hasOneBox = Shown !== KeptValue && Shown !== ChoicesControl;
  return (
    <div class="rules-field" onFocusIn={showHelp} onMouseEnter={showHelp}>
      {Shown !== CheckControl && (hasOneBox ? <label for={id}>{title}</label> : <span>{title}</span>)}
      <div class="rules-control">
        <Shown
          {...{ field, title, place, value, offers, placeholder }}
          attributes={{ id, 'aria-describedby': `${id}-errors ${id}-help`, 'aria-invalid': errors.length > 0 }}
        />
      </div>
      <div id={`${id}-errors`} class="rules-under">
        <Errors errors={errors} />
        {children}
      </div>
      <span id={`${id}-help`} hidden>
        {help}
      </span>
    </div>
  );
}

/** Every key that is not in `shownAbove`. Those that are set come first, and are never folded away. */
export function MoreFields(props: {
  shownAbove: readonly string[];
  placeholder?: string;
  children?: ComponentChildren;
}): JSX.Element {
  const { fields, values, place } = useForm();
  const [isOpen, setOpen] = useState(false);
  const isOther = (key: string): boolean => !props.shownAbove.includes(key);
  // Keys for migration only confuse somebody who does not have them yet.
  const offered = [...fields.values()]
    .filter(({ key, kind, help }) => isOther(key) && kind !== 'other' && !help.startsWith('For migration'))
    .map(({ key }) => key);
  // A field must not jump to the top at the first keystroke, nor vanish when it is emptied.
  const first = useRef(new Set<string>()).current;
  for (const key of Object.keys(values)) if (isOther(key) && !(isOpen && offered.includes(key))) first.add(key);
  const hasControl = (key: string): boolean => (fields.get(key)?.kind ?? 'other') !== 'other';
  const set = [...first].filter((key) => isOther(key) && (Object.hasOwn(values, key) || hasControl(key)));
  const rest = offered.filter((key) => !first.has(key));
  const fieldOf = (key: string): JSX.Element => <Field key={key} name={key} placeholder={props.placeholder} />;
  return (
    <>
      {set.length > 0 && <h4>Also set</h4>}
      {set.map(fieldOf)}
      {rest.length > 0 && (
        <details class="rules-more" onToggle={(event) => setOpen(event.currentTarget.open)}>
          <summary>More</summary>
          {isOpen && props.children}
          {isOpen && rest.map(fieldOf)}
          {isOpen && !isLocked(place.file) && (
            <button type="button" class="link" onClick={() => showPlaceInText(place)}>
              Show this in the text
            </button>
          )}
        </details>
      )}
    </>
  );
}

/** In place of the form, for an item that has no keys. */
export function NotAMapping({ place }: { place: ValuePlace }): JSX.Element {
  return (
    <div class="rules-form">
      <Errors errors={errorsIn(place)} />
      <p>
        The form cannot show this item.{' '}
        <button type="button" class="link" onClick={() => showPlaceInText(place)}>
          Edit it as text
        </button>
      </p>
    </div>
  );
}

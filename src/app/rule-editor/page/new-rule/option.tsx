import type { ComponentChildren, JSX } from 'preact';
import { useId } from 'preact/hooks';

interface OptionProps {
  /** The name of a set of radio buttons. Without it, the option is a check box. */
  oneOf?: string;
  title: string;
  /** From the project's own assets. */
  example?: string;
  /** Shown at the right: a count or a warning. */
  aside?: ComponentChildren;
  checked: boolean;
  disabled?: boolean;
  onChange: (checked: boolean) => void;
}

/** One answer that a person can pick. Screen readers get its title as the name, and the rest as the description. */
export function Option({ oneOf, title, example, aside, checked, disabled, onChange }: OptionProps): JSX.Element {
  const id = useId();
  return (
    <label class="new-rule-option">
      <input
        type={oneOf === undefined ? 'checkbox' : 'radio'}
        name={oneOf}
        checked={checked}
        disabled={disabled}
        aria-labelledby={`${id}-title`}
        aria-describedby={`${id}-example ${id}-aside`}
        onChange={(event) => onChange(event.currentTarget.checked)}
      />
      <span id={`${id}-title`} class="new-rule-title">
        {title}
      </span>
      <span id={`${id}-aside`} class="note">
        {aside}
      </span>
      <span id={`${id}-example`} class="new-rule-example mono muted" title={example}>
        {example}
      </span>
    </label>
  );
}

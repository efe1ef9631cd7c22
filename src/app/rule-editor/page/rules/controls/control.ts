import type { TextValue } from '../../../../../pure/rule-text/values.js';
import type { ValuePlace } from '../documents.js';
import type { Offer } from '../offers.js';
import type { FormField } from '../schema-fields.js';

export interface ControlProps {
  readonly field: FormField;
  readonly title: string;
  readonly place: ValuePlace;
  readonly value: TextValue | undefined;
  readonly offers: readonly Offer[];
  /** What it means that the key is not there. */
  readonly placeholder: string | undefined;
  /** Ties the control to its label, its help and its error. */
  readonly attributes: { id: string; 'aria-describedby': string; 'aria-invalid': boolean };
}

/** A text box would drop the line breaks of a longer text. */
export const isOneLine = (value: TextValue | undefined): value is string =>
  typeof value === 'string' && !/[\r\n]/.test(value);

import type { RuleOffer } from '../rule-builder/model.js';
import { insertItem, setValue } from './edit.js';
import type { TextFormat } from './values.js';

/** Adds an offered rule, and the settings that it needs, to the text of the file that its position names. */
export function addRule(
  text: string,
  format: TextFormat,
  { rule, position }: Pick<RuleOffer, 'rule' | 'position'>,
): string {
  const prepared = position.settings.reduce((current, { path, value }) => setValue(current, format, path, value), text);
  return insertItem(prepared, format, position.listPath, position.index, rule);
}

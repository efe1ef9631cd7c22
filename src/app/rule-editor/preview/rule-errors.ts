import { type AddrulesError, splitError } from '../../../pure/base/errors.js';
import { positionOf } from '../../../pure/config/rule-file.js';
import type { RuleError } from '../model.js';
import { rootPathOf } from './rule-files.js';

/** From the offset to the end of its line. If nothing is there, it is the last text before the offset. */
function rangeAt(text: string, offset: number): RuleError['range'] {
  const rest = /^[^\r\n]*/.exec(text.slice(offset))?.[0].trimEnd() ?? '';
  if (rest !== '') return { from: offset, to: offset + rest.length };
  const to = text.slice(0, offset).trimEnd().length;
  return { from: text.lastIndexOf('\n', to - 1) + 1, to };
}

/** `textOf` gives the text that a rule file was read from. */
export function ruleErrorOf(error: AddrulesError, textOf: (file: string) => string | undefined): RuleError {
  const { problem: message, location } = splitError(error);
  if (!location) return { message };
  const position = positionOf(location);
  const text = position && textOf(location.file);
  return {
    message,
    ...location,
    ...(position && text !== undefined && { range: rangeAt(text, position.offset) }),
    ...(position?.path && { keyPath: [...rootPathOf(location.file), ...position.path] }),
  };
}

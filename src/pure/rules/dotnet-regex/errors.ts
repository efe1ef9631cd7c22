import { AddrulesError } from '../../base/errors.js';

/** A pattern that .NET rejects too. `position` counts from 0; the message counts from 1. */
export function invalid(construct: string, position: number, howToFix: string): AddrulesError {
  return new AddrulesError(`The regex has ${construct} at character ${position + 1}. ${howToFix}`);
}

/** A pattern that .NET accepts, but whose meaning JavaScript cannot reproduce. */
export class UnsupportedRegexError extends AddrulesError {}

export function unsupported(construct: string, position: number, howToFix: string): AddrulesError {
  return new UnsupportedRegexError(
    `The regex has ${construct} at character ${position + 1}, which is not supported. ${howToFix}`,
  );
}

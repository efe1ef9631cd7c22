// A build's file comes from outside, so no number in it is trusted.
import { AddrulesError } from '../base/errors.js';

export function damaged(file: string, reason: string): AddrulesError {
  return new AddrulesError(`the file is damaged or cut short: ${reason}. Copy it from the build again.`, { file });
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Unity writes an empty text for a value that it does not have. */
export function textIfSet(value: unknown): string | undefined {
  return typeof value === 'string' && value !== '' ? value : undefined;
}

/** A size or a CRC. Unity writes 0 for one that it does not have. */
export function numberIfSet(value: unknown, field: string, file: string): number | undefined {
  if (value === undefined || value === 0) return undefined;
  if (typeof value === 'number' && Number.isSafeInteger(value) && value > 0) return value;
  throw damaged(file, `${field} is not a whole number of 0 or more`);
}

/** Unity writes zeros, or nothing, for a hash that it does not have. */
export function hashIfSet(value: unknown): string | undefined {
  return typeof value === 'string' && /[^0]/.test(value) ? value : undefined;
}

import { AddrulesError } from '../base/errors.js';
import type { CheckSetting } from '../checks/check.js';
import { compileDotNetRegex } from '../rules/dotnet-regex/index.js';
import { anyGlob } from '../rules/patterns.js';
import type { CheckSpec, ConfigSpec } from './config-shape.js';
import type { RuleFile } from './rule-file.js';

const METHOD_NAME = /^[\p{L}\p{N}_]+(?:\.[\p{L}\p{N}_]+)*$/u;

function readCheckSetting(source: RuleFile, id: string, spec: CheckSpec): CheckSetting {
  const { severity, ignore = [], pattern, methods, minWaste } = spec;
  const invalidIndex = methods?.findIndex((method) => !METHOD_NAME.test(method)) ?? -1;
  if (invalidIndex !== -1) {
    throw new AddrulesError(
      `"${methods?.[invalidIndex]}" is not a method name. Write each name as your code calls it, without parentheses: [Loader.Load, LoadIcon].`,
      source.placeOf(['checks', id, 'methods', invalidIndex]),
    );
  }
  const place = source.placeOf(['checks', id, 'pattern']);
  if (id === 'address-pattern' && severity && severity !== 'off' && pattern === undefined) {
    throw new AddrulesError(
      `address-pattern needs a pattern, such as {severity: ${severity}, pattern: '^[a-z0-9/_-]+$'}.`,
      place,
    );
  }
  // A user who writes a pattern or methods wants the check to run, even without a severity.
  const impliedLevel = pattern === undefined && methods === undefined ? undefined : 'warning';
  try {
    return {
      level: severity ?? impliedLevel,
      methods,
      ignores: anyGlob(ignore),
      minWaste,
      ...(pattern !== undefined && { convention: { name: pattern, place, regex: compileDotNetRegex(pattern) } }),
    };
  } catch (error) {
    if (error instanceof AddrulesError || error instanceof TypeError) throw new AddrulesError(error.message, place);
    throw error;
  }
}

/** Reads the "checks" section of a rule file. The result is keyed by finding id. */
export function readCheckSettings(source: RuleFile, checks: ConfigSpec['checks'] = {}): Map<string, CheckSetting> {
  const settings = new Map<string, CheckSetting>();
  for (const [id, given] of Object.entries(checks)) {
    const spec = typeof given === 'string' ? { severity: given } : given;
    settings.set(id, readCheckSetting(source, id, spec));
  }
  return settings;
}

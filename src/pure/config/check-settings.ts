import { AddrulesError } from '../base/errors.js';
import type { CheckSetting } from '../checks/check.js';
import { compileDotNetRegex } from '../rules/dotnet-regex/index.js';
import { anyGlob } from '../rules/patterns.js';
import type { CheckSpec, ConfigSpec } from './config-shape.js';
import type { RuleFile } from '../../io/config/rule-file.js';

const METHOD_NAME = /^[\p{L}\p{N}_]+(?:\.[\p{L}\p{N}_]+)*$/u;

export function readCheckSettings(source: RuleFile, checks: ConfigSpec['checks'] = {}): Map<string, CheckSetting> {
  const settings = new Map<string, CheckSetting>();
  for (const [id, given] of Object.entries(checks)) {
    const {
      severity,
      ignore = [],
      pattern,
      methods,
      minWaste,
    }: CheckSpec = typeof given === 'string' ? { severity: given } : given;
    const odd = methods?.findIndex((method) => !METHOD_NAME.test(method)) ?? -1;
    if (odd !== -1) {
      throw new AddrulesError(
        `"${methods?.[odd]}" is no method's name. Write each as it is called, without brackets: [Loader.Load, LoadIcon].`,
        source.placeOf(['checks', id, 'methods', odd]),
      );
    }
    const place = source.placeOf(['checks', id, 'pattern']);
    if (id === 'address-pattern' && severity && severity !== 'off' && pattern === undefined) {
      throw new AddrulesError(
        `address-pattern needs a pattern, such as {severity: ${severity}, pattern: '^[a-z0-9/_-]+$'}.`,
        place,
      );
    }
    try {
      settings.set(id, {
        // Nobody writes a pattern or methods for a check that stays off.
        level: severity ?? ((pattern ?? methods) === undefined ? undefined : 'warning'),
        methods,
        ignores: anyGlob(ignore),
        minWaste,
        ...(pattern !== undefined && { convention: { name: pattern, place, regex: compileDotNetRegex(pattern) } }),
      });
    } catch (error) {
      throw error instanceof AddrulesError || error instanceof TypeError
        ? new AddrulesError(error.message, place)
        : error;
    }
  }
  return settings;
}

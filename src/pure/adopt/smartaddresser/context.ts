import { AddrulesError } from '../../base/errors.js';
import { UnsupportedRegexError } from '../../rules/dotnet-regex/errors.js';
import { compileDotNetRegex } from '../../rules/dotnet-regex/index.js';
import { nameWildcard } from '../../rules/patterns.js';
import type { Snapshot } from '../../snapshot/snapshot.js';
import type { FilterOrProvider } from '../../unity/smartaddresser-assets.js';

/** The rule key `hold`, for something that the files cannot decide. The assets that it may match are left as they are. */
export interface Hold {
  readonly hold: string;
}

/** A note about something that could not be converted exactly. */
export interface Remark {
  readonly line: number;
  readonly text: string;
}

/** Collects what comes up while one rule is converted. */
export class RuleContext {
  readonly remarks: Remark[] = [];
  /** The rule names an asset that was not found but may still exist, so the converted rule may match too little. */
  lacksAnAsset = false;

  constructor(
    readonly snapshot: Snapshot,
    readonly gives: 'Address' | 'Label' | 'Version',
  ) {}

  remark({ line }: { readonly line: number }, text: string): void {
    this.remarks.push({ line, text });
  }

  hold(place: { readonly line: number }, reason: string): Hold {
    this.remark(place, `not converted, because ${reason}. The assets that it might match are left as they are.`);
    return { hold: reason };
  }

  holdFor(part: FilterOrProvider): Hold {
    const isKnown = !part.builtIn || part.className.startsWith('Custom');
    return this.hold(part, `${part.className} is ${isKnown ? 'custom code' : 'unknown to addrules'}`);
  }

  /** The pattern as a rule takes it. Undefined for one that .NET refuses, which SmartAddresser ignores. */
  regex(pattern: string, place: { readonly line: number }): string | Hold | undefined {
    try {
      compileDotNetRegex(pattern, { compat: true }).match('');
      return pattern.trim() === '' ? `(?:${pattern})` : pattern;
    } catch (error) {
      if (!(error instanceof AddrulesError)) throw error;
      if (error instanceof UnsupportedRegexError) return this.hold(place, `addrules cannot run the regex ${pattern}`);
      this.remark(place, `the regex ${pattern} is left out, because it is invalid. SmartAddresser ignores it too.`);
      return undefined;
    }
  }
}

/** A wildcard for a group's name. Undefined if the name contains * or ?, and so matches another group too. */
export function wildcardFor(name: string, { groups }: Snapshot): string | undefined {
  const wildcard = name.replaceAll('*', '?');
  const pattern = nameWildcard(wildcard);
  return groups.some((other) => other.name !== name && pattern.test(other.name)) ? undefined : wildcard;
}

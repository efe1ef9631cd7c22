// What unity-addressable-importer does, quirks included: shipped games load by the addresses that it gave.
import type { DotNetRegex } from './dotnet-regex/index.js';
import { type Pattern, patternFrom, wildcardLiterals, wildcardSource } from './patterns.js';
import type { FillTemplate } from './template.js';

const EDGE_SPACE = /^[\t-\r\x85\p{Z}]+|(?<![\t-\r\x85\p{Z}])[\t-\r\x85\p{Z}]+$/gu;

/** .NET's String.Trim, which counts slightly different characters as white space than JavaScript does. */
export function dotNetTrim(text: string): string {
  return text.replace(EDGE_SPACE, '');
}

export const MATCHES_NOTHING = patternFrom(() => false);

/** The importer's wildcard needs to match only the start of a path, and its ? matches one UTF-16 unit. */
export function compatWildcard(wildcard: string, ignoreCase: boolean): Pattern {
  const regex = new RegExp(`^${wildcardSource(wildcard, '[^\\n]')}`, ignoreCase ? 'i' : '');
  return patternFrom((path) => regex.test(path), ...(ignoreCase ? [] : wildcardLiterals(wildcard)));
}

function fillPathSegments(template: string, path: string): string {
  if (!template.includes('${PATH[')) return template;
  const segments = path.split('/');
  const slashes = segments.length - 1;
  return template.replace(/\$\{PATH\[(-?\d{1,3})\]\}/g, (_, written: string) => {
    let index = slashes === 0 ? 0 : Number(written);
    while (index > slashes) index -= slashes;
    while (index < 0) index += slashes;
    return segments[index] as string;
  });
}

export function compatTemplate(template: string, regex: DotNetRegex | undefined): FillTemplate {
  return (path) => (regex ? regex.replace(path, fillPathSegments(template, path)) : fillPathSegments(template, path));
}

/** For a group or a label. */
export function compatNameTemplate(template: string, regex: DotNetRegex | undefined): FillTemplate {
  const cleaned = dotNetTrim(template).replace(/[/\\]/g, '-');
  return cleaned === '' ? () => '' : compatTemplate(cleaned, regex);
}

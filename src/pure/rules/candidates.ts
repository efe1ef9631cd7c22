import type { Rule } from './rule.js';

function upToLastSlash(text: string): string {
  return text.slice(0, text.lastIndexOf('/') + 1);
}

/**
 * Gives, for a path, the rules that could match anything in its folder, in their order. A file name holds no slash, so
 * a pattern's literal text up to its last slash must lie in the folder's path. This keeps 500 rules as fast as 50.
 */
export function candidateRules(
  rules: readonly Rule[],
  fold = (text: string): string => text,
): (path: string) => Rule[] {
  const needs = rules.map((rule) => {
    const prefix = fold(rule.pattern.prefix);
    return { rule, prefix, start: upToLastSlash(prefix), inner: upToLastSlash(fold(rule.pattern.required)) };
  });
  // Assets come folder by folder, so one folder is all there is to remember.
  let folder: string | undefined;
  let candidates: Rule[] = [];
  return (path) => {
    if (folder !== undefined && path.indexOf('/', folder.length) === -1 && path.slice(0, folder.length) === folder)
      return candidates;
    folder = upToLastSlash(path);
    const folded = fold(folder);
    candidates = [];
    for (const { rule, prefix, start, inner } of needs) {
      const fits = folded.length > start.length ? folded.startsWith(prefix) : folded === start;
      if (fits && folded.includes(inner)) candidates.push(rule);
    }
    return candidates;
  };
}

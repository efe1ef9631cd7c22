import { documentText, fieldLines, listLines, rulesLines } from '../yaml-text.js';
import type { ConvertedLayout } from './layout.js';

/** What could not be converted exactly, each with its file and line. */
export function remarksOn(layouts: readonly ConvertedLayout[]): string[] {
  return [
    ...new Set(layouts.flatMap(({ file, remarks }) => remarks.map(({ line, text }) => `${file}:${line}: ${text}`))),
  ];
}

/** The remarks are kept as comments, since the assets that they concern are about to be deleted. */
export function layoutsText(layouts: readonly ConvertedLayout[]): string {
  const several = layouts.length > 1;
  const items = layouts.map(({ settings, rules }) => {
    // For the only list in a file, `standalone` changes just one thing: which entries its `labelsOnly` rules label.
    const standalone = several || rules.some(({ spec }) => spec.labelsOnly) || undefined;
    const fields = fieldLines({ ...settings, name: (several && settings.name) || undefined, standalone });
    return { comments: [], lines: [...fields, ...rulesLines(rules)] };
  });
  const heading = [
    'Converted from SmartAddresser by "addrules migrate".',
    `The first ${several ? 'list that matches an asset sets its group, address and labels. In a list, the first ' : ''}rule that matches wins. "addrules explain PATH" shows which.`,
    'An entry in a group under "owns" is removed if no rule matches its asset.',
  ];
  return documentText(
    [...heading, ...remarksOn(layouts)],
    several ? listLines('lists', items) : (items[0]?.lines ?? rulesLines([])),
  );
}

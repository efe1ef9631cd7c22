import { existsSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { projectFile } from '../../../io/disk/find-root.js';
import { groupBy } from '../../../pure/base/collections.js';
import { count, printable } from '../../../pure/base/text.js';
import type { Finding } from '../../../pure/checks/check.js';

/** The project's path in its repository. Annotations name files from the repository's root. */
export function pathPrefixOf(root: string): string {
  for (let folder = root; ; folder = dirname(folder)) {
    if (existsSync(join(folder, '.git'))) return projectFile(folder, root);
    if (dirname(folder) === folder) return '';
  }
}

// GitHub's runner also reads "##[" as the start of a command, anywhere in a line.
const escapeData = (text: string): string =>
  printable(text.replace(/[%\r\n]/g, encodeURIComponent)).replaceAll('##[', '## [');
const escapeProperty = (text: string): string => escapeData(text).replace(/[:,]/g, encodeURIComponent);

/** GitHub shows this many errors of one step, and as many warnings. */
const SHOWN_BY_GITHUB = 10;

function hiddenByGithub(findings: readonly Finding[]): string[] {
  const hidden = ['error', 'warning'].flatMap((level) => {
    const excess = findings.filter(({ severity }) => severity === level).length - SHOWN_BY_GITHUB;
    return excess > 0 ? count(excess, `more ${level}`) : [];
  });
  if (hidden.length === 0) return [];
  return [
    `::notice title=addrules::GitHub hides ${hidden.join(' and ')}, because it shows only ${SHOWN_BY_GITHUB} of each. This step's log has them all.`,
  ];
}

/** The first finding of each id, then the second of each, so that hundreds of one id do not hide the others. */
export function interleavedById(findings: readonly Finding[]): Finding[] {
  return [...groupBy(findings, ({ id }) => id).values()]
    .flatMap((sameId) => sameId.map((finding, position) => ({ finding, position })))
    .sort((a, b) => a.position - b.position)
    .map(({ finding }) => finding);
}

export function formatGithub(findings: readonly Finding[], prefix: string): string[] {
  const hidden = hiddenByGithub(findings);
  const annotations = (hidden.length > 0 ? interleavedById(findings) : findings).map(
    ({ id, severity, message, file, line }) => {
      const place = [
        file !== undefined && `file=${escapeProperty(posix.join(prefix, file))}`,
        line !== undefined && `line=${line}`,
      ];
      return `::${severity} ${[...place, `title=${id}`].filter(Boolean).join(',')}::${escapeData(message)}`;
    },
  );
  return [...annotations, ...hidden];
}

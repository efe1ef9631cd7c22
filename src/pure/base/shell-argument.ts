/**
 * Quotes one argument of a command that we print for people to paste. Double quotes mean the same in cmd, PowerShell
 * and sh, unless the text has a character that PowerShell or sh treats specially inside them. No spelling then works in
 * all three shells, so we use single quotes, which cmd does not understand.
 */
export function shellArgument(text: string): string {
  if (/^[\w./:-][\w./:@-]*$/.test(text)) return text;
  return /[$`!"\\\u201c-\u201e]/.test(text) ? `'${text.replaceAll("'", "'\\''")}'` : `"${text}"`;
}

/**
 * A "git add" command that stages these paths and no others. Quotes are not enough: git itself reads "a[1].png" as a
 * pattern that also matches "a1.png", a leading colon as a keyword, and a leading dash as an option.
 */
export function gitAddCommand(paths: readonly string[]): string {
  const pathspecs = paths.map((path) => (/^[:-]|[*?[\\]/.test(path) ? `:(literal)${path}` : path));
  return `git add ${pathspecs.map(shellArgument).join(' ')}`;
}

/**
 * One argument of a command that we print for people to paste. Double quotes mean the same to cmd, PowerShell and sh,
 * unless the text has something that the last two expand or end there. No spelling then suits all three, and cmd loses.
 */
export function shellArgument(text: string): string {
  if (/^[\w./:-][\w./:@-]*$/.test(text)) return text;
  return /[$`!"\\\u201c-\u201e]/.test(text) ? `'${text.replaceAll("'", "'\\''")}'` : `"${text}"`;
}

/** A part of a glob that matches exactly this text, even after a "*". */
export function globText(text: string): string {
  return text.replace(/[*?[\]{}\\]|^[(!]|(?<=[+@!])\(/g, '\\$&');
}

export function regexText(text: string): string {
  return text.replace(/[\\^$.|?*+()[\]{}]/g, '\\$&');
}

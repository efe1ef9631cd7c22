import { readScalar } from './scalar.js';

const LABELS = /^labels:[ \t]*(?:\[([^\]]*)\]|((?:\r?\n(?:-| +)[^\r\n]*)*))/m;

/** The labels that the Inspector shows at its foot. */
export function inspectorLabels(meta: string): string[] {
  const [, inBrackets, lines = ''] = LABELS.exec(meta) ?? [];
  const items = inBrackets?.split(',') ?? lines.split(/\r?\n *- /);
  return items.map((item) => readScalar(item.trim())).filter((label) => label !== '');
}

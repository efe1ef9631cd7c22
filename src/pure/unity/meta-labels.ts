import { readScalar } from './scalar.js';

const LABELS = /^labels:[ \t]*(?:\[([^\]]*)\]|((?:\r?\n(?:-| +)[^\r\n]*)*))/m;

/** The asset labels that Unity shows at the bottom of the Inspector. They are not Addressables labels. */
export function inspectorLabels(meta: string): string[] {
  const [, inBrackets, lines = ''] = LABELS.exec(meta) ?? [];
  const items = inBrackets?.split(',') ?? lines.split(/\r?\n *- /);
  return items.map((item) => readScalar(item.trim())).filter((label) => label !== '');
}

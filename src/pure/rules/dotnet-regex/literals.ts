import type { RegexNode } from './syntax.js';

interface Literals {
  readonly prefix: string;
  readonly required: string;
}

/** Case-sensitive text that every matching input starts with, and the longest that it contains. */
export function findLiterals(root: RegexNode): Literals {
  let prefix = '';
  let required = '';
  let run = '';
  let runIsAtStart = false;

  function endRun(): void {
    if (runIsAtStart && run.length > prefix.length) prefix = run;
    if (run.length > required.length) required = run;
    run = '';
    runIsAtStart = false;
  }

  function visit(node: RegexNode): void {
    switch (node.kind) {
      case 'text':
        if (node.ignoreCase) endRun();
        else run += node.text;
        break;
      case 'anchor':
        if (node.anchor !== 'start') break;
        endRun();
        runIsAtStart = true;
        break;
      case 'lookaround':
        // It consumes nothing, so the text on either side is adjacent.
        break;
      case 'sequence':
        node.items.forEach(visit);
        break;
      case 'capture':
      case 'atomic':
        visit(node.body);
        break;
      case 'repeat':
        // Only the first round is certain to follow the text before it.
        if (node.min > 0) visit(node.body);
        endRun();
        break;
      default:
        endRun();
    }
  }

  visit(root);
  endRun();
  return { prefix, required };
}

import type { JSX } from 'preact';
import type { RuleSummary } from '../../model.js';
import * as store from '../store.js';

export function ruleWithIndex(index: number | null): RuleSummary | undefined {
  return index === null ? undefined : store.preview.value?.rules[index];
}

/** A rule's name. It selects the rule, in the form or in the text, whichever is open. */
export function RuleLink({ index, name }: { index: number; name?: string }): JSX.Element {
  const rule = ruleWithIndex(index);
  if (!rule) return <span class="strong">{name}</span>;
  const select = (): void => {
    store.selection.value = { kind: 'rule', file: rule.file, path: rule.keyPath };
    if (store.tab.value !== 'text') store.tab.value = 'rules';
  };
  return (
    <button type="button" class="link preview-link" title="Go to this rule" onClick={select}>
      {name ?? rule.name}
    </button>
  );
}

import type { JSX } from 'preact';

export function NewRuleDialog(): JSX.Element | null {
  return null;
}

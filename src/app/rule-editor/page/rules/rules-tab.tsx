import type { JSX } from 'preact';

export function RulesTab(): JSX.Element | null {
  return null;
}

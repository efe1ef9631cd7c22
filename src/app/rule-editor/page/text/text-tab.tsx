import type { JSX } from 'preact';

export function TextTab(): JSX.Element | null {
  return null;
}

import type { JSX } from 'preact';

export function PreviewPane(): JSX.Element | null {
  return null;
}

import type { JSX } from 'preact';

export function ProjectTree(): JSX.Element | null {
  return null;
}

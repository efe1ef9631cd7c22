import type { JSX } from 'preact';

export function GroupsTab(): JSX.Element | null {
  return null;
}

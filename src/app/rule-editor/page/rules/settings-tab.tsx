import type { JSX } from 'preact';

export function SettingsTab(): JSX.Element | null {
  return null;
}

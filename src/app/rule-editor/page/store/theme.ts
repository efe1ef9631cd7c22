// The page follows the system's theme until the person picks the other one.
import { computed, effect, signal } from '@preact/signals';

const STORAGE_KEY = 'addrules-theme';

function storedTheme(): string | undefined {
  try {
    return localStorage.getItem(STORAGE_KEY) || undefined;
  } catch {
    return undefined;
  }
}

const darkQuery = matchMedia('(prefers-color-scheme: dark)');
const systemIsDark = signal(darkQuery.matches);
darkQuery.addEventListener('change', ({ matches }) => (systemIsDark.value = matches));

const chosen = signal(storedTheme());
effect(() => void (document.documentElement.dataset.theme = chosen.value ?? 'system'));

export const isDark = computed(() => (chosen.value ? chosen.value === 'dark' : systemIsDark.value));

export function switchTheme(): void {
  const other = isDark.value ? 'light' : 'dark';
  chosen.value = isDark.value === systemIsDark.value ? other : undefined;
  try {
    localStorage.setItem(STORAGE_KEY, chosen.value ?? '');
  } catch {
    // Without the browser's storage, the choice lasts until the page is closed.
  }
}

export const THEMES = ['system', 'light', 'dark'] as const;
export type Theme = (typeof THEMES)[number];

/** The only thing that Jotscope stores. */
const STORAGE_KEY = 'jotscope.theme';

export function currentTheme(): Theme {
  return THEMES.find((theme) => theme === document.documentElement.dataset.theme) ?? 'system';
}

export function applyStoredTheme(): void {
  try {
    document.documentElement.dataset.theme = localStorage.getItem(STORAGE_KEY) ?? 'system';
  } catch {
    // Storage is blocked: the page follows the system.
  }
}

export function chooseTheme(theme: Theme): void {
  document.documentElement.dataset.theme = theme;
  try {
    if (theme === 'system') localStorage.removeItem(STORAGE_KEY);
    else localStorage.setItem(STORAGE_KEY, theme);
  } catch {
    // Storage is blocked: the choice lasts until the page closes.
  }
}

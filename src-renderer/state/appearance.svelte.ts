import { THEMES, type Theme } from '../../src-shared/paint/palette';

const root = document.documentElement;

function currentTheme(): Theme {
  return THEMES[root.dataset.theme === 'dark' ? 'dark' : 'light'];
}

/** What a canvas must be painted again for, since styles do not reach into it. */
class Appearance {
  theme = $state.raw(currentTheme());
  fontsLoaded = $state(0);

  constructor() {
    const observer = new MutationObserver(() => (this.theme = currentTheme()));
    observer.observe(root, { attributeFilter: ['data-theme'] });
    document.fonts.addEventListener('loadingdone', () => this.fontsLoaded++);
  }
}

export const appearance = new Appearance();

import tailwindcss from '@tailwindcss/vite';
import react from '@vitejs/plugin-react';
import { defineConfig, type UserConfig } from 'vite';
import { hosted } from './scripts/build/hosted.ts';
import { licences, STYLE_PACKAGES } from './scripts/build/licences.ts';
import { singleFile } from './scripts/build/single-file.ts';

const page = (): UserConfig['plugins'] => [react(), tailwindcss(), licences(STYLE_PACKAGES)];

// `npm run build` runs all three modes.
export default defineConfig(({ mode }): UserConfig => {
  if (mode === 'cli') {
    return {
      publicDir: false,
      plugins: [licences()],
      ssr: { noExternal: true },
      build: {
        ssr: 'src/cli/main.ts',
        outDir: 'lib',
        target: 'node20',
        emitAssets: true,
        rolldownOptions: { output: { entryFileNames: 'jotscope.js', chunkFileNames: '[name]-[hash].js' } },
      },
    };
  }
  if (mode === 'single-file') {
    return {
      base: './',
      plugins: [page(), singleFile()],
      build: { copyPublicDir: false, modulePreload: false },
    };
  }
  return {
    base: './',
    plugins: [page(), hosted()],
    // The policy allows no `data:` font.
    build: { assetsInlineLimit: 0, modulePreload: { polyfill: false } },
  };
});

import { defineConfig } from 'vitest/config';
import manifest from './package.json' with { type: 'json' };
import { pageAssets } from './scripts/page-assets.js';

// Generous, as tests assert no timings and may share a machine.
const testTimeout = 120_000;

// Vitest empties the object that it is given, so each project gets a copy.
const define = { ...(await pageAssets()), PACKAGE_VERSION: JSON.stringify(manifest.version) };

// The rasteriser imports these files as bytes, which the build gives it through esbuild's loader.
const bytes = {
  name: 'bytes',
  enforce: 'pre',
  load: (id: string) =>
    /\.(wasm|ttf)$/.test(id)
      ? `import { readFileSync } from 'node:fs'; export default readFileSync(${JSON.stringify(id)});`
      : undefined,
} as const;

export default defineConfig({
  test: {
    maxWorkers: '100%',
    projects: [
      {
        define: { ...define },
        plugins: [bytes],
        // The files share their modules, as loading the source anew for each would double the time.
        test: {
          name: 'source',
          include: ['test/**/*.test.ts'],
          exclude: ['test/cli/**', 'test/app/**'],
          testTimeout,
          isolate: false,
          server: { deps: { inline: [/\.(wasm|ttf)$/] } },
        },
      },
      {
        define: { ...define },
        test: { name: 'built', include: ['test/cli/*.test.ts'], globalSetup: 'test/cli/bundle.ts', testTimeout },
      },
      {
        define: { ...define },
        plugins: [bytes],
        test: {
          name: 'app',
          include: ['test/app/*.test.ts'],
          globalSetup: 'test/app/build.ts',
          testTimeout,
          isolate: false,
          server: { deps: { inline: [/\.(wasm|ttf)$/] } },
        },
      },
    ],
  },
});

// This script bundles the command and the library into dist/, with the licence notices of the packages that go into them.
import { chmodSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { licenceNotices } from './notices.js';
import { pageAssets } from './page-assets.js';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const dependencies = Object.keys(manifest.dependencies);

const shared = {
  bundle: true,
  target: 'node20',
  // Neutral picks the packages' ES builds, which shake better and keep the library free of Node's modules.
  platform: 'neutral',
  mainFields: ['module', 'main'],
  // Its entry point is CommonJS, of which nothing can be left out.
  alias: { 'ml-matrix': './node_modules/ml-matrix/src/index.js' },
  loader: { '.wasm': 'binary', '.ttf': 'binary' },
  outdir: 'dist',
  format: 'esm',
  // Nothing is minified, so that a stack trace shows real names and short lines.
  minify: false,
  legalComments: 'none',
  metafile: true,
  define: { ...(await pageAssets()), PACKAGE_VERSION: JSON.stringify(manifest.version) },
};

const library = {
  entryPoints: { index: 'src/index.ts', resvg: 'src/report/figures/resvg.ts' },
  splitting: true,
  chunkNames: 'chunks/lib-[hash]',
  external: dependencies,
};

const external = [...dependencies, 'node:*'];
/** The main thread is bundled alone, so that it loads none of the engine. */
const mainThread = { entryPoints: { cli: 'src/cli/main.ts' }, external, banner: { js: '#!/usr/bin/env node' } };
/** The command loads the library's copy of the rasteriser, which would otherwise be read at every start. */
const sharedRasteriser = {
  name: 'shared rasteriser',
  setup: (build) => build.onResolve({ filter: /\/resvg\.ts$/ }, () => ({ path: './resvg.js', external: true })),
};
/** Each is one CommonJS file, in which a module behind `import()`, and exceljs with it, is not run until it is needed. */
const otherThreads = {
  entryPoints: { program: 'src/cli/program.ts', worker: 'src/cli/threads/worker.ts' },
  format: 'cjs',
  outExtension: { '.js': '.cjs' },
  plugins: [sharedRasteriser],
  external,
  define: { ...shared.define, 'import.meta.url': 'entryUrl' },
  banner: { js: `'use strict';\nconst entryUrl = require('node:url').pathToFileURL(__filename).href;` },
};

// Without --clean, old chunks stay, so that a command that is running can still load them.
if (process.argv.includes('--clean')) rmSync('dist', { recursive: true, force: true });
const bundles = await Promise.all(
  [library, mainThread, otherThreads].map((options) => build({ ...shared, ...options })),
);
chmodSync('dist/cli.js', 0o755);

const inputs = bundles.flatMap(({ metafile }) => Object.keys(metafile.inputs));
writeFileSync('dist/THIRD-PARTY-NOTICES.txt', licenceNotices(inputs));

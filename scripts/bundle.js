// Bundles the command and the library into dist/, with the licence notices of the packages that go into them.
import { execFileSync } from 'node:child_process';
import { chmodSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { relative } from 'node:path/posix';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { licenceNotices } from './notices.js';
import { pageAssets } from './page-assets.js';

/** Each becomes dist/NAME.js, a launcher of one script in dist/chunks. */
const PROGRAMS = { cli: 'src/cli/main.ts', worker: 'src/cli/threads/worker.ts' };
/** What this run compiles is cached. */
const TYPICAL_RUN = ['calibrate', 'calibrations/eurocode-2021.yaml', '--json'];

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
  outdir: 'dist',
  // Names stay, so that the stack trace of a bug can be read.
  minifyWhitespace: true,
  minifySyntax: true,
  legalComments: 'none',
  metafile: true,
  define: { ...(await pageAssets()), PACKAGE_VERSION: JSON.stringify(manifest.version) },
};

function bundleLibrary() {
  return build({
    ...shared,
    entryPoints: { index: 'src/index.ts' },
    format: 'esm',
    splitting: true,
    chunkNames: 'chunks/lib-[hash]',
    external: dependencies,
  });
}

/** One script, as V8 caches only scripts. A module behind `import()` is in it, but is not run until it is asked for. */
async function bundleProgram([name, entry]) {
  const bundle = await build({
    ...shared,
    entryPoints: { [name]: entry },
    entryNames: 'chunks/[name]-[hash]',
    format: 'cjs',
    supported: { 'dynamic-import': false },
    external: [...dependencies, 'node:*'],
    define: { ...shared.define, 'import.meta.url': 'entryUrl' },
    banner: { js: '(function (require, entryUrl) { "use strict";' },
    footer: { js: '})' },
  });
  const script = relative('dist', Object.keys(bundle.metafile.outputs)[0]);
  const launcher = readFileSync('scripts/launcher.js', 'utf8');
  writeFileSync(`dist/${name}.js`, `#!/usr/bin/env node\n${launcher}\nlaunch('${script}', import.meta.url);\n`);
  if (name === 'cli') {
    const training = ['scripts/code-cache.js', script, ...TYPICAL_RUN];
    execFileSync(process.execPath, training, { stdio: ['ignore', 'ignore', 'pipe'] });
  }
  return bundle;
}

// Without --clean, old chunks stay, so that a command that is running can still load them.
if (process.argv.includes('--clean')) rmSync('dist', { recursive: true, force: true });
const bundles = await Promise.all([bundleLibrary(), ...Object.entries(PROGRAMS).map(bundleProgram)]);
chmodSync('dist/cli.js', 0o755);

const inputs = bundles.flatMap(({ metafile }) => Object.keys(metafile.inputs));
writeFileSync('dist/THIRD-PARTY-NOTICES.txt', licenceNotices(inputs));

// Bundles the command and the library into dist/, with the licence notices of the packages that go into them.
import { chmodSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { licenceNotices } from './notices.js';
import { pageAssets } from './page-assets.js';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const manifest = JSON.parse(readFileSync('package.json', 'utf8'));

const shared = {
  bundle: true,
  splitting: true,
  format: 'esm',
  target: 'node20',
  // Neutral picks the packages' ES builds, which shake better and keep the library free of Node's modules.
  platform: 'neutral',
  mainFields: ['module', 'main'],
  outdir: 'dist',
  // Names stay, so that the stack trace of a bug can be read.
  minifyWhitespace: true,
  minifySyntax: true,
  legalComments: 'none',
  metafile: true,
  define: await pageAssets(),
};
const dependencies = Object.keys(manifest.dependencies);

// Without --clean, old chunks stay, so that a command that is running can still load them.
if (process.argv.includes('--clean')) rmSync('dist', { recursive: true, force: true });
const bundles = await Promise.all([
  build({ ...shared, entryPoints: { index: 'src/index.ts' }, chunkNames: 'chunks/lib-[hash]', external: dependencies }),
  build({
    ...shared,
    entryPoints: { cli: 'src/cli/main.ts' },
    chunkNames: 'chunks/cli-[hash]',
    external: [...dependencies, 'node:*'],
    define: { ...shared.define, PACKAGE_VERSION: JSON.stringify(manifest.version) },
    // Commander is CommonJS and calls require() for Node's own modules.
    banner: { js: "import { createRequire } from 'node:module'; const require = createRequire(import.meta.url);" },
  }),
]);
chmodSync('dist/cli.js', 0o755);

const inputs = bundles.flatMap(({ metafile }) => Object.keys(metafile.inputs));
writeFileSync('dist/THIRD-PARTY-NOTICES.txt', licenceNotices(inputs));

// Bundles the script and the style of report.html into the strings that src/report/page/index.ts declares.
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const NOTICE = '/* gammacal (MIT), with erfc, erfcinv and gammaln from stdlib.io (Apache-2.0; parts under BSL-1.0) */';

async function bundle(file) {
  const { outputFiles } = await build({
    entryPoints: [fileURLToPath(new URL(`../src/report/page/browser/${file}`, import.meta.url))],
    bundle: true,
    minify: true,
    write: false,
    target: 'es2022',
    legalComments: 'none',
    banner: { js: NOTICE },
  });
  return JSON.stringify(outputFiles[0].text);
}

/** For the `define` option of esbuild and of vitest. */
export async function pageAssets() {
  return { PAGE_SCRIPT: await bundle('main.ts'), PAGE_STYLE: await bundle('style.css') };
}

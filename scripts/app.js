// This script builds the browser app as one file: node scripts/app.js [OUT] [ENTRY]. A test names another entry.
import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { licenceNotices } from './notices.js';
import { pageAssets } from './page-assets.js';

const [out, entry] = process.argv.slice(2).map((path) => resolve(path));
process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const { version } = JSON.parse(readFileSync('package.json', 'utf8'));

/** The file must pass through a mail server. */
const MOST_BYTES = 5e6;

function shipped(folder, kind) {
  const files = readdirSync(folder).filter((file) => file.endsWith('.yaml'));
  const textOf = (file) => readFileSync(join(folder, file), 'utf8').replaceAll('\r\n', '\n');
  return files.sort().map((file) => ({ id: basename(file, '.yaml'), kind, text: textOf(file) }));
}

/** exceljs gets these in place of the modules that need Node. Those for files, encryption and parsing are never called, and stay empty. */
const STAND_INS = { archiver: 'archiver', 'stream-buf': 'StreamBuf', 'string-buf': 'StringBuf' };
const exceljsWithoutNode = {
  name: 'exceljs without Node',
  setup(build) {
    build.onResolve(
      { filter: /^(archiver|fs)$|\/(stream-buf|string-buf|encryptor|parse-sax)$/ },
      ({ path, importer }) =>
        importer.includes('exceljs') ? { path: basename(path), namespace: 'stand-in' } : undefined,
    );
    build.onLoad({ filter: /./, namespace: 'stand-in' }, ({ path }) => ({
      contents: STAND_INS[path] ? `module.exports = require('./without-node.ts').${STAND_INS[path]};` : '',
      resolveDir: 'src/report/spreadsheet',
    }));
  },
};

const assets = await pageAssets();

async function bundle(file) {
  const { outputFiles, metafile } = await build({
    entryPoints: [file],
    bundle: true,
    minify: true,
    write: false,
    metafile: true,
    outdir: 'dist',
    target: 'es2023',
    legalComments: 'none',
    tsconfig: 'src/app/tsconfig.json',
    alias: { 'ml-matrix': './node_modules/ml-matrix/src/index.js' },
    plugins: [exceljsWithoutNode],
    define: {
      ...assets,
      PACKAGE_VERSION: JSON.stringify(version),
      SHIPPED_CAMPAIGNS: JSON.stringify([...shipped('templates', 'template'), ...shipped('calibrations', 'study')]),
    },
  });
  const textOf = (ending) => outputFiles.find(({ path }) => path.endsWith(ending))?.text ?? '';
  const inputs = Object.values(metafile.outputs).flatMap((output) =>
    Object.keys(output.inputs).filter((input) => output.inputs[input].bytesInOutput > 0),
  );
  // In a script element, this would open a comment that hides the element's end.
  return { script: textOf('.js').replaceAll('<!--', '\\x3C!--'), style: textOf('.css'), inputs };
}

const [page, worker] = await Promise.all([entry ?? 'src/app/shell/main.tsx', 'src/app/worker/main.ts'].map(bundle));

const solver = page.inputs.find((input) => /^src\/(analysis|calibration|reliability\/(form|sampling))\//.test(input));
if (solver) throw new Error(`The page imports ${solver}, but only a worker may compute a β. Ask a task for it.`);

const hashOf = (script) => `'sha256-${createHash('sha256').update(script).digest('base64')}'`;

/** docs/app.md gives the reason for each allowance. The workers and the report's frame inherit the policy. */
const policy = [
  "default-src 'none'",
  `script-src ${hashOf(page.script)} ${hashOf(JSON.parse(assets.PAGE_SCRIPT))} 'unsafe-eval'`,
  'worker-src blob:',
  "style-src 'unsafe-inline'",
  'img-src data:',
  "form-action 'none'",
  "base-uri 'none'",
].join('; ');

const notices = `${readFileSync('LICENSE', 'utf8')}\n${licenceNotices([...page.inputs, ...worker.inputs])}`;

const html = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="generator" content="gammacal app ${version}">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>gammacal</title>
<link rel="icon" href="data:,">
<style>${page.style}</style>
</head>
<body>
<noscript>gammacal needs JavaScript. Save this file, and open it in Edge, Chrome, Firefox or Safari.</noscript>
<div id="app"></div>
<pre id="licences" hidden>${notices.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</pre>
<script type="text/plain" id="worker">${worker.script}</script>
<script>${page.script}</script>
</body>
</html>
`;

const size = Buffer.byteLength(html);
if (size >= MOST_BYTES) throw new Error(`The app has ${size} bytes, and must stay under ${MOST_BYTES}.`);
const target = out ?? 'dist/gammacal.html';
mkdirSync(dirname(target), { recursive: true });
// A browser that opens the file meanwhile never finds half of it.
writeFileSync(`${target}.${process.pid}`, html);
renameSync(`${target}.${process.pid}`, target);

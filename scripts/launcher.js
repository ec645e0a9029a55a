// Starts a bundle with the bytecode that the build cached for it, which saves parsing and compiling at every start.
// The bundle's name holds the hash of its text. On any other Node there is no such file, and V8 compiles as usual.
import { createRequire } from 'node:module';

// An `import` of Node's modules would load every lazy part of them.
const require = createRequire(import.meta.url);
const { readFileSync } = require('node:fs');
const { Script } = require('node:vm');

function readCache(file) {
  try {
    return readFileSync(file);
  } catch {
    return undefined;
  }
}

/** Runs the bundle, whose `import.meta.url` is `entryUrl`. Returns its script and where that script's cache belongs. */
export function launch(bundle, entryUrl) {
  const filename = require('node:url').fileURLToPath(new URL(bundle, entryUrl));
  const cacheFile = `${filename}.${process.version}-${process.platform}-${process.arch}.cache`;
  const script = new Script(readFileSync(filename, 'utf8'), { filename, cachedData: readCache(cacheFile) });
  script.runInThisContext()(require, entryUrl);
  return { script, cacheFile };
}

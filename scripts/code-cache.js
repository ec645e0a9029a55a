// code-cache.js BUNDLE ARGUMENTS…: runs a bundle as the command, then saves the bytecode of all that the run compiled.
import { renameSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { launch } from './launcher.js';

const [bundle] = process.argv.splice(2, 1);
const { script, cacheFile } = launch(bundle, pathToFileURL('dist/cli.js').href);
process.on('exit', () => {
  // V8 does not check a cache for damage, so a half-written one must never have the name.
  writeFileSync(`${cacheFile}.${process.pid}`, script.createCachedData());
  renameSync(`${cacheFile}.${process.pid}`, cacheFile);
});

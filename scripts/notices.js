import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const PACKAGE_FOLDER = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/;

/** This package has no licence file. Its licence asks that recipients be told where the terms and the source are. */
const STATED = {
  '@resvg/resvg-wasm': `It is included unchanged, under the Mozilla Public License 2.0: https://mozilla.org/MPL/2.0/
Its source, which names the Rust crates compiled into it, is at https://github.com/yisibl/resvg-js`,
};

/**
 * The licence and notice files of the packages that these source files belong to. Packages with one text share it.
 * @param {string[]} inputs
 * @returns {string}
 */
export function licenceNotices(inputs) {
  const folders = new Set(inputs.flatMap((input) => input.match(PACKAGE_FOLDER) ?? []));
  const packagesByText = new Map();
  for (const folder of [...folders].sort()) {
    const { name, version } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    const files = readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file));
    const text = files.map((file) => readFileSync(join(folder, file), 'utf8').trim()).join('\n\n') || STATED[name];
    if (!text) throw new Error(`${name} is bundled but has no licence file`);
    packagesByText.set(text, [...(packagesByText.get(text) ?? []), `${name} ${version}`]);
  }
  const sections = [...packagesByText].map(([text, packages]) => `${packages.join('\n')}\n\n${text}\n`);
  return ['gammacal bundles the following packages.\n', ...sections].join(`\n${'='.repeat(80)}\n`);
}

import { execFileSync } from 'node:child_process';

/** The tests of this folder run the built command, so it is built afresh before them. */
export function setup(): void {
  execFileSync(process.execPath, ['scripts/bundle.js'], { stdio: 'inherit' });
}

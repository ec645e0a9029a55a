import { execFileSync } from 'node:child_process';

/** The tests of this folder open the built app, so it is built afresh before them. */
export function setup(): void {
  execFileSync(process.execPath, ['scripts/app.js'], { stdio: 'inherit' });
}

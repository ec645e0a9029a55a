/**
 * The main thread owns the signals, the terminal and the output files. The command runs on a thread of its own, so
 * that Ctrl-C and its kin are heard at once, however long a computation is.
 */
import { constants } from 'node:os';
import { setFlagsFromString } from 'node:v8';
import { Worker } from 'node:worker_threads';
import { EXIT, writeLines } from './system/faults.ts';
import { CLEAR_LINE, pendingFiles, serveCommand } from './system/main-thread.ts';

/** The process ends by the same signal, so that a calling script stops too. */
function endBy(signal: NodeJS.Signals): never {
  if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE);
  pendingFiles.discard();
  const unwritten = 'no file was written, and earlier results are as they were';
  writeLines([`interrupted: ${pendingFiles.isSwappedIn ? 'all files were written' : unwritten}`]);
  process.removeAllListeners(signal);
  if (process.platform !== 'win32') process.kill(process.pid, signal);
  return process.exit(128 + constants.signals[signal]);
}

function crashReport(error: NodeJS.ErrnoException): string[] {
  if (error?.code === 'ERR_WORKER_OUT_OF_MEMORY')
    return [
      'error: the memory ran out',
      '  Run fewer formats, or allow more: set the environment variable NODE_OPTIONS to --max-old-space-size=MB.',
    ];
  const trace = (error?.stack || String(error)).split('\n');
  return ['This is a bug in gammacal. Please report it, with the campaign and the lines below.', ...trace];
}

for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) process.on(signal, endBy);
// A failed write also reaches its own callback, where `writeOut` deals with it.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

// A calibration keeps its first analyses, so V8 would put all later ones in the old heap: a third more time, and more memory.
setFlagsFromString('--no-allocation-site-pretenuring');
// Optimising the rasteriser's WebAssembly takes longer than drawing the figures, and the exit would wait for it.
setFlagsFromString('--no-wasm-dynamic-tiering --no-wasm-tier-up');

const answered = new Int32Array(new SharedArrayBuffer(4));
// The build puts the command's program beside this one.
const program = new URL('program.cjs', import.meta.url);
const command = new Worker(program, { argv: process.argv.slice(2), workerData: answered });
serveCommand(command, answered);
command.on('error', (error) => {
  writeLines(crashReport(error));
  process.exitCode = EXIT.bug;
});
command.on('exit', (code) => {
  pendingFiles.discard();
  process.exitCode ??= code;
});

// Times the whole command on the Eurocode study beside OpenTURNS. `--calibrate` also calibrates one format with it.
import { spawnSync } from 'node:child_process';
import { cpus, loadavg } from 'node:os';
import { parseArgs } from 'node:util';

const CAMPAIGN = 'calibrations/eurocode-2021.yaml';
const RUNS = 7;
const BARS = { shareOfPass: 1 / 4, megabytes: 300 };
const TOLERANCE = { beta: 2e-4, factor: 2e-3 };

function fail(message) {
  console.error(message);
  process.exit(1);
}

function run(program, args) {
  const start = performance.now();
  const done = spawnSync(program, args, { stdio: ['ignore', 'pipe', 'pipe', 'pipe'], maxBuffer: 1 << 28 });
  const seconds = (performance.now() - start) / 1000;
  if (done.status !== 0) fail(`${program} ${args.join(' ')} failed:\n${done.error ?? done.stderr}`);
  return { seconds, json: JSON.parse(done.stdout), megabytes: Number(done.output[3]) / 1024 };
}

/** A comparison of times means nothing unless both programs solved the same problem. */
function agree(name, ours, theirs, tolerance) {
  const line = `${name}: gammacal ${ours.toFixed(6)}, OpenTURNS ${theirs.toFixed(6)}`;
  if (!(Math.abs(ours - theirs) <= tolerance)) fail(`The programs disagree on ${line}`);
  console.log(line);
}

function judge(figure, holds) {
  console.log(`${holds ? 'met   ' : 'MISSED'}  ${figure}`);
  if (!holds) process.exitCode = 1;
}

const { values: flags } = parseArgs({ options: { calibrate: { type: 'boolean' } } });
console.log(`${cpus().length} × ${cpus()[0].model}, load ${loadavg()[0].toFixed(1)}, Node ${process.version}\n`);

const command = ['--require', './bench/peak-memory.cjs', 'dist/cli.js', 'calibrate', CAMPAIGN, '--json'];
const runs = Array.from({ length: RUNS }, () => run(process.execPath, command)).sort((a, b) => a.seconds - b.seconds);
const { seconds, json: result } = runs[(RUNS - 1) / 2];
const megabytes = Math.max(...runs.map((each) => each.megabytes));
const format = (name) => result.formats.find((each) => each.name === name);
const spread = `${runs[0].seconds.toFixed(3)} to ${runs.at(-1).seconds.toFixed(3)}`;
console.log(`gammacal, ${result.formats.length} formats: ${seconds.toFixed(3)} s (median of ${RUNS}, ${spread})`);

const script = ['bench/eurocode_openturns.py', CAMPAIGN, ...(flags.calibrate ? ['--calibrate'] : [])];
const peer = run(process.env.PYTHON ?? '/usr/bin/python3', script).json;
console.log(`OpenTURNS ${peer.version}, one FORM pass over ${peer.cases} cases: ${peer.seconds.toFixed(3)} s`);
agree("mean β at today's factors", format('present').summary.mean_beta, peer.mean_beta, TOLERANCE.beta);
if (peer.calibration) {
  console.log(`OpenTURNS with SciPy's SLSQP, calibrating format 8.12: ${peer.calibration.seconds.toFixed(1)} s`);
  for (const [name, value] of Object.entries(peer.calibration.factors)) {
    agree(name, format('8.12').factors[name], value, TOLERANCE.factor);
  }
}

console.log();
const share = seconds / peer.seconds;
judge(`time: ${share.toFixed(3)} of one OpenTURNS pass (bar ${BARS.shareOfPass})`, share < BARS.shareOfPass);
judge(`peak memory: ${megabytes.toFixed(0)} MB (bar ${BARS.megabytes})`, megabytes < BARS.megabytes);

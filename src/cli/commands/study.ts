/** `calibrate`, `evaluate`, `design-values` and `check` read a campaign, run it, print the result and write it. */

import { join, parse } from 'node:path';
import type { CaseExecutor, CaseOrder, Executor } from '../../analysis/executor.ts';
import { CurveStore } from '../../calibration/surrogate/curves.ts';
import type { Campaign } from '../../campaign/campaign.ts';
import { allWarnings } from '../../report/document/notices.ts';
import { jsonChunks } from '../../report/json.ts';
import { outlineText, resultText } from '../../report/terminal/result.ts';
import type { CaseList } from '../../result/case.ts';
import { refuseVerify } from '../../result/options.ts';
import type { RunRecord } from '../../result/record.ts';
import type { Result } from '../../result/result.ts';
import { runStudy } from '../../studies/calibrate.ts';
import { outlineCampaign } from '../../studies/outline.ts';
import type { StudyOptions } from '../../studies/prepare.ts';
import { inputsOf, loadCampaign } from '../system/input.ts';
import { print, request, terminalWidth, warn, withProgress, writeOutputs } from '../system/output.ts';
import { casesSetup, withThreads } from '../threads/executor.ts';
import { type FileKind, type Flags, runOptions } from './flags.ts';
import { checkReportTargets, distrustFormats, writeReports } from './reports.ts';

const USUAL_KINDS: readonly FileKind[] = ['xlsx', 'html', 'docx', 'json'];
const OUTLINE_FILE = 'outline.json';

async function runAndReport(
  file: string,
  flags: Flags,
  run: (campaign: Campaign, options: StudyOptions) => Result<CaseList>,
): Promise<void> {
  const campaign = await loadCampaign(file, flags.encoding);
  const inputs = inputsOf(file, campaign);
  const kinds = flags.write ?? USUAL_KINDS;
  if (flags.out) checkReportTargets({ folder: flags.out, kinds, inputs });
  const options = { ...runOptions(flags), encoding: flags.encoding };
  const curves = new CurveStore();
  const setup = casesSetup(file, campaign, options);
  const result = withThreads(setup, flags.threads, (executor: Executor<CaseOrder, unknown>) =>
    withProgress((onProgress) => run(campaign, { ...options, onProgress, executor: executor as CaseExecutor, curves })),
  );

  print(flags.json ? jsonChunks(result) : [resultText(result, terminalWidth(), campaign, flags.details)]);
  warn(allWarnings(result));
  distrustFormats(result);
  if (!flags.out) return;
  const { compileResult, reportData, withCasesHeld } = await import('../../studies/report-data.ts');
  const held = withCasesHeld(result);
  const data = reportData(held, { ...compileResult(held, campaign), curves });
  await writeReports({ folder: flags.out, kinds, inputs }, data, () => jsonChunks(held));
}

/** Only `calibrate` and `simplify` write files unasked. Each command has a folder of its own, so as not to replace another's. */
function folderOf(file: string, name: RunRecord['command'], { out, write, json }: Flags): string | undefined {
  const isUsual = (name === 'calibrate' || name === 'simplify') && !json;
  if (out !== undefined || !(write || isUsual)) return out;
  return join('results', parse(file).name + (name === 'calibrate' ? '' : `-${name}`));
}

export async function study(file: string, name: RunRecord['command'], given: Flags): Promise<void> {
  const flags = { ...given, out: folderOf(file, name, given) };
  if (name === 'design-values') {
    const { runDesignValues } = await import('../../studies/design-values/study.ts');
    return runAndReport(file, flags, runDesignValues);
  }
  if (name === 'simplify') {
    const { runSimplify } = await import('../../studies/simplify/index.ts');
    return runAndReport(file, flags, runSimplify);
  }
  return runAndReport(file, flags, (campaign, options) => runStudy(campaign, name, options));
}

export async function check(file: string, flags: Flags): Promise<void> {
  refuseVerify(flags, 'check');
  const campaign = await loadCampaign(file, flags.encoding);
  if (flags.out) request('checkTargets', flags.out, [OUTLINE_FILE], inputsOf(file, campaign));
  const outline = withProgress((onProgress) => outlineCampaign(campaign, { ...runOptions(flags), onProgress }));
  print(flags.json ? jsonChunks(outline) : [outlineText(outline, terminalWidth(), campaign)]);
  warn(outline.warnings);
  if (flags.out) await writeOutputs(flags.out, [{ name: OUTLINE_FILE, content: jsonChunks(outline) }]);
}

/** These tasks run a campaign by the functions that the command calls. */
import { CurveStore } from '../../calibration/surrogate/curves.ts';
import type { Campaign } from '../../campaign/campaign.ts';
import { countOf } from '../../campaign/cases.ts';
import { refuse } from '../../io/table.ts';
import { sum } from '../../numerics/vector.ts';
import { comparisonPage } from '../../report/comparison/page.ts';
import { assumptionName } from '../../report/document/assumptions.ts';
import { caseCount } from '../../report/document/columns.ts';
import { pageHtml } from '../../report/page/index.ts';
import type { CaseList } from '../../result/case.ts';
import type { Pair } from '../../result/comparison.ts';
import type { Progress } from '../../result/options.ts';
import type { Result } from '../../result/result.ts';
import { runStudy } from '../../studies/calibrate.ts';
import { compareSources } from '../../studies/compare/index.ts';
import { withCaseArrays } from '../../studies/decisions.ts';
import { runDesignValues } from '../../studies/design-values/study.ts';
import type { StudyOptions } from '../../studies/prepare.ts';
import { compileResult, reportData } from '../../studies/report-data.ts';
import { runSimplify } from '../../studies/simplify/index.ts';
import { runSweep } from '../../studies/sweep/index.ts';
import type { Answer, Compared, RunRequest, StudyRequest, Whole } from '../runs.ts';
import type { Source } from '../source.ts';
import { studyAnswer, sweepAnswer } from './answer.ts';
import { campaignOf, filesOf } from './campaign.ts';

type OnProgress = (progress: Progress) => void;

/** The engine may tell of its progress thousands of times a second. The page hears at most once in this many ms. */
const PROGRESS_INTERVAL = 100;

function throttled(onProgress: OnProgress): OnProgress {
  let last = -Infinity;
  return (progress) => {
    const now = performance.now();
    if (now - last < PROGRESS_INTERVAL) return;
    last = now;
    onProgress(progress);
  };
}

/** A worker whose heap is full takes its tab down with it, and no script can catch that. */
const MOST_CASES = 100_000;

function checkCount(count: number): void {
  if (count <= MOST_CASES) return;
  refuse(
    { path: '' },
    `The result would have ${count} cases over all its formats, and a browser has memory for ${MOST_CASES}`,
    'Use fewer formats, axes or values. The installed gammacal command can run it as it is.',
  );
}

function campaignToRun(source: Source, { options }: StudyRequest): Campaign {
  const campaign = campaignOf(source);
  checkCount(sum(campaign.components.map(countOf)) * (options?.formats ?? campaign.formats).length);
  return campaign;
}

function study(campaign: Campaign, command: StudyRequest['command'], options: StudyOptions): Result<CaseList> {
  if (command === 'design-values') return runDesignValues(campaign, options);
  return command === 'simplify' ? runSimplify(campaign, options) : runStudy(campaign, command, options);
}

/** The optimum and the rounded factors come without intervals, sensitivities or verification. */
export function runOptimum(source: Source, request: StudyRequest, onProgress: OnProgress): Answer {
  const campaign = campaignToRun(source, request);
  const asked = { ...request.options, optimumOnly: true, verify: false, onProgress: throttled(onProgress) };
  return studyAnswer(runStudy(campaign, 'calibrate', asked), campaign);
}

/** `onAnswer` is called before the page of the result is written. */
export async function runWhole(
  source: Source,
  request: RunRequest,
  tell: OnProgress,
  onAnswer: (answer: Answer) => void,
): Promise<Whole> {
  const onProgress = throttled(tell);
  if (request.command === 'sweep') {
    const result = runSweep(source.text, { ...request.options, onProgress }, filesOf(source));
    return { kind: 'sweep', answer: sweepAnswer(result), result };
  }
  const campaign = campaignToRun(source, request);
  const curves = new CurveStore();
  const lazy = study(campaign, request.command, { ...request.options, onProgress, curves });
  checkCount(caseCount(lazy));
  const result = withCaseArrays(lazy);
  const answer = studyAnswer(result, campaign);
  onAnswer(answer);
  tell({ format: '', task: 'writing the report', done: 0 });
  const html = await pageHtml(reportData(result, { ...compileResult(result, campaign), curves }));
  return { kind: 'study', answer, result, html };
}

export function runComparison(results: Pair<Result>, names: Pair<string>, tell: OnProgress): Compared {
  const sources = { a: { name: names.a, result: results.a }, b: { name: names.b, result: results.b } };
  const comparison = compareSources(sources, { onProgress: throttled(tell) }, assumptionName);
  return { comparison, html: comparisonPage(comparison) };
}

import { Assessment } from '../../src/calibration/assessment.ts';
import { Landscape } from '../../src/calibration/landscape.ts';
import { meanTargets, scoreOf } from '../../src/calibration/score.ts';
import { buildSections } from '../../src/calibration/section.ts';
import { betaStatistics } from '../../src/calibration/summary.ts';
import { Workshop } from '../../src/calibration/workshop.ts';
import { buildYardstick } from '../../src/calibration/yardstick.ts';
import { Faults } from '../../src/campaign/fault.ts';
import { planCampaign } from '../../src/campaign/plan.ts';
import { readCampaign } from '../../src/campaign/read/index.ts';

/** The first format, scored by direct analyses and as the search sees it. */
export function engineOf(campaign) {
  const plan = planCampaign(readCampaign(campaign, new Faults()), {});
  const workshop = new Workshop();
  const format = workshop.compile(plan.formats[0]);
  const yardstick = buildYardstick(plan, format);
  const landscape = new Landscape(format, yardstick, buildSections(format, yardstick, workshop));
  const survey = (factors) => {
    const found = landscape.survey(factors);
    return (
      found && {
        ...found,
        statistics: { ...betaStatistics(found.betas, format.weights), ...meanTargets(format, yardstick) },
      }
    );
  };
  return { score: (factors) => scoreOf(new Assessment(format, factors), yardstick), survey };
}

/** A template is offered by its question. It opens on a page with numbers to replace, under a guide to them. */

interface Template {
  readonly question: string;
  readonly page: string;
  readonly guide: string;
}

/** The templates come in this order, from the commonest question on. */
export const TEMPLATES: Readonly<Record<string, Template>> = {
  'material-factor': {
    question: 'Which partial factor does my material need?',
    page: 'variables',
    guide:
      'R is your material’s strength. For another variable load Q, such as snow, change its catalogue entry. Its share χ is on Axes, today’s γM on Factors, the β to reach on Target, and the report’s title on Study.',
  },
  'load-factors': {
    question: 'Which load factors suit several materials?',
    page: 'components',
    guide:
      'Each material has a weight, for how common it is, and its γM. Its strength R and the loads are on Variables, the variable load’s share χ on Axes, and today’s γG and γQ on Factors.',
  },
  recalibration: {
    question: 'Which factors keep today’s safety in a new code?',
    page: 'formulas',
    guide:
      'The format “existing” has today’s check, and its mean β is the target for the format “proposed”. The strength R and the loads are on Variables, the variable load’s share χ on Axes, and the new factors on Factors.',
  },
  'compare-formats': {
    question: 'Which of several design formats is best?',
    page: 'formulas',
    guide:
      'Each format has its own check, and “present” is today’s code. Compare their scatter of β and their material in the answer. The strength R and the loads are on Variables, and the variable load’s share χ on Axes.',
  },
  'combination-factor': {
    question: 'Which ψ₀ combines two variable loads?',
    page: 'variables',
    guide:
      'R is the strength, G the permanent load, Q the imposed load and W the wind. The loads’ shares χ and κ are on Axes, today’s ψ0 on Factors, and the rule of combination on Correlations.',
  },
  lrfd: {
    question: 'Which resistance factor φ meets the target?',
    page: 'variables',
    guide:
      'R is the resistance in each mode of failure, D the dead load and L the live load. A bias is the mean over the nominal value. Today’s φ are on Factors, and the β to reach on Target.',
  },
  reliability: {
    question: 'How reliable is this one member?',
    page: 'variables',
    guide:
      'The member is a steel beam, with the yield strength fy in MPa and the loads g and q in kN/m. Its span, its section and its limit state are on Formulas.',
  },
};

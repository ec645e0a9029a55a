import type { ConditionalFormattingOptions, ConditionalFormattingRule } from 'exceljs';

/** Orange below the target and blue above, which colour-blind readers can tell apart. The first that applies wins. */
const SHADES = [
  ['<-0.5', 'FFF4A582'],
  ['<-0.2', 'FFFDDBC7'],
  ['>0.5', 'FF92C5DE'],
  ['>0.2', 'FFD1E5F0'],
] as const;

export const SHADING_NOTE =
  'β is shaded orange below its target and blue above: lightly from 0.2 away, strongly from 0.5.';

function filledIf(formula: string, argb: string, priority: number): ConditionalFormattingRule {
  return {
    type: 'expression',
    priority,
    formulae: [formula],
    style: { fill: { type: 'pattern', pattern: 'solid', bgColor: { argb } } },
  };
}

/** `target` is the cell that belongs to the top left cell of `ref`. */
export function shadingByTarget(ref: string, target: string): ConditionalFormattingOptions {
  const [beta] = ref.split(':');
  const rules = SHADES.map(([test, argb], k) =>
    filledIf(`IF(COUNT(${beta},${target})=2,${beta}-${target}${test},FALSE)`, argb, k + 1),
  );
  return { ref, rules };
}

/** Bold red where `formula`, written for the top left cell, holds. */
export function alarm(ref: string, formula: string, priority: number): ConditionalFormattingOptions {
  const style = { font: { bold: true, color: { argb: 'FFC00000' } } };
  return { ref, rules: [{ type: 'expression', priority: SHADES.length + priority, formulae: [formula], style }] };
}

import type { JSX } from 'preact';
import type { Curve, LawView } from '../worker/laws.ts';

const [WIDTH, HEIGHT, PAD] = [100, 34, 3];

function rounded(value: number): string {
  return String(Number(value.toPrecision(4))).replace(/^-/, '−');
}

/** The shaded density is the stated law, the dashed one its extreme, and the upright line the characteristic value. */
function Plot({ law }: { law: LawView }): JSX.Element {
  const points = [...law.density, ...(law.extreme?.density ?? [])];
  const xs = [law.characteristic, law.mean, ...points.map(([x]) => x)];
  const [low, high, peak] = [Math.min(...xs), Math.max(...xs), Math.max(...points.map(([, density]) => density))];
  const across = (x: number): number => (high > low ? PAD + ((x - low) / (high - low)) * (WIDTH - 2 * PAD) : WIDTH / 2);
  const base = HEIGHT - 1;
  const outline = (curve: Curve): string => {
    const inner = curve.map(
      ([x, density]) => `${across(x).toFixed(1)},${(base - (density / peak) * (base - PAD)).toFixed(1)}`,
    );
    return curve.length === 0
      ? ''
      : [`${across(curve[0][0])},${base}`, ...inner, `${across(curve[curve.length - 1][0])},${base}`].join(' ');
  };
  return (
    <svg
      viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
      role="img"
      aria-label={`The density from ${rounded(low)} to ${rounded(high)}`}
    >
      <polyline class="density" points={outline(law.density)} />
      {law.extreme && <polyline class="extreme" points={outline(law.extreme.density)} />}
      <path class="axis" d={`M0,${base}H${WIDTH}`} />
      <path class="characteristic" d={`M${across(law.characteristic)},0V${base}`} />
    </svg>
  );
}

export function LawPlot({ law, isStale }: { law: LawView; isStale: boolean }): JSX.Element {
  const { mean, sd, characteristic, extreme } = law;
  return (
    <div class="law" aria-busy={isStale}>
      <Plot law={law} />
      <div>
        <div>
          mean {rounded(mean)}, {mean === 0 ? `sd ${rounded(sd)}` : `CoV ${rounded(sd / Math.abs(mean))}`}
        </div>
        <div>
          <span class="characteristic">char. {rounded(characteristic)}</span>
          {law.inCase && <span title={`In the case ${law.inCase}`}> *</span>}
          {extreme && `, dashed: ${extreme.kind} of ${rounded(extreme.count)}`}
        </div>
      </div>
    </div>
  );
}

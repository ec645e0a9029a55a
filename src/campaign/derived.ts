/** The formats of a simplification are derived from one of the campaign's, for the run and again for its reports. */

import type { Campaign, Format } from './campaign.ts';

/** The result's `simplified` has these fields. */
interface Derivation {
  readonly format: string;
  readonly shared: Readonly<Record<string, readonly string[]>>;
  readonly split?: { readonly factor: string; readonly per: string };
}

function derivedFrom(source: Format, campaign: Campaign, name: string, { shared, split }: Derivation): Format {
  const format = { ...source, name, derived: { from: source.name, shared: Object.values(shared) } };
  const whole = split && (source.layer.factors.get(split.factor) ?? campaign.layer.factors.get(split.factor));
  if (!split || !whole) return format;
  const per = { names: [split.per], classes: new Map(), place: whole.place };
  return {
    ...format,
    layer: { ...source.layer, factors: new Map(source.layer.factors).set(split.factor, { ...whole, per }) },
  };
}

/** A format whose source the campaign lacks is not added, and one that the campaign has is not added again. */
export function withDerivedFormats(
  campaign: Campaign,
  formats: readonly { readonly name: string; readonly simplified?: Derivation }[],
): Campaign {
  const named = (wanted: string | undefined): Format | undefined =>
    campaign.formats.find(({ name }) => name === wanted);
  const derived = formats.flatMap(({ name, simplified }) => {
    const source = named(simplified?.format);
    return source && simplified && !named(name) ? derivedFrom(source, campaign, name, simplified) : [];
  });
  return derived.length > 0 ? { ...campaign, formats: [...campaign.formats, ...derived] } : campaign;
}

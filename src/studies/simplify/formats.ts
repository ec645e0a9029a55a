/** The formats of a simplification are derived from one of the campaign's, for the run and again for its reports. */

import type { Campaign, Format } from '../../campaign/campaign.ts';
import type { Simplified } from '../../result/simplification.ts';

export interface DerivedFormat {
  readonly name: string;
  readonly simplified?: Pick<Simplified, 'format' | 'shared'> & { readonly split?: { factor: string; per: string } };
}

function derivedFrom(
  source: Format,
  campaign: Campaign,
  name: string,
  { shared, split }: Required<DerivedFormat>['simplified'],
): Format {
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
export function withDerivedFormats(campaign: Campaign, formats: readonly DerivedFormat[]): Campaign {
  const named = (wanted: string | undefined): Format | undefined =>
    campaign.formats.find(({ name }) => name === wanted);
  const derived = formats.flatMap(({ name, simplified }) => {
    const source = named(simplified?.format);
    return source && simplified && !named(name) ? derivedFrom(source, campaign, name, simplified) : [];
  });
  return derived.length > 0 ? { ...campaign, formats: [...campaign.formats, ...derived] } : campaign;
}

/** The three ways to design a case, and how to read each from a result. */
import type { DesignedCase, DesignValuesCase, FixedAlphaDesign, Method } from './types.ts';

export const METHODS: readonly Method[] = ['design_point', 'ranked', 'en1990'];

export const METHOD_NAMES: Record<Method, string> = {
  design_point: 'design point',
  ranked: 'ranked α',
  en1990: 'EN 1990',
};

/** Undefined where the case has no β by this method. */
export function byMethod(item: DesignValuesCase, method: Method): DesignedCase | FixedAlphaDesign | undefined {
  if (item.status !== 'converged') return undefined;
  const found = method === 'design_point' ? item : item[method];
  return found.status === 'converged' ? found : undefined;
}

export function designValuesOf(found: DesignedCase | FixedAlphaDesign): Record<string, number> {
  return 'design_values' in found ? found.design_values : found.design_point;
}

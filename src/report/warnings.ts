interface Warned {
  readonly warnings: readonly string[];
  readonly formats: readonly { readonly name: string; readonly warnings?: readonly string[] }[];
}

/** The campaign's warnings, then each format's under its name. */
export function allWarnings({ warnings, formats }: Warned): string[] {
  return [...warnings, ...formats.flatMap(({ name, warnings = [] }) => warnings.map((w) => `format ${name}: ${w}`))];
}

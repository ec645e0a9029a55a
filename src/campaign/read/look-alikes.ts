/** Names that differ in their letters but hardly on the page. */

/** Pairs of a Greek or Cyrillic letter and the letter that it cannot be told from. */
const IDENTICAL = pairs(
  'µμ ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΥY ΧX οo АA ВB ЕE КK МM НH ОO РP СC ТT ХX аa еe оo рp сc уy хx ϕφ ϵε',
);
const SIMILAR = pairs('γy αa νv ρp χx κk ωw ιi υu ßβ');

function pairs(list: string): ReadonlyMap<string, string> {
  return new Map(list.split(' ').map(([letter, twin]) => [letter, twin]));
}

/** Equal for names that look alike. Single letters such as a and α are often both meant, and are kept apart. */
export function outline(name: string): string {
  return name.replace(/\P{ASCII}/gu, (letter) => {
    return IDENTICAL.get(letter) ?? (name.length > 1 ? SIMILAR.get(letter) : undefined) ?? letter.normalize('NFKC');
  });
}

function describe(letter: string): string {
  if (letter === 'µ') return 'the micro sign µ';
  if (/\p{sc=Greek}/u.test(letter)) return `the Greek ${letter}`;
  if (/\p{sc=Cyrillic}/u.test(letter)) return `the Cyrillic ${letter}`;
  return /\p{sc=Latin}/u.test(letter) ? `the Latin ${letter}` : letter;
}

/** Names the first letter in which two names of one outline differ. */
export function difference(one: string, other: string): string {
  const [ours, theirs] = [[...one], [...other]];
  const at = ours.findIndex((letter, index) => letter !== theirs[index]);
  return `${one} has ${describe(ours[at] ?? '')} where ${other} has ${describe(theirs[at] ?? '')}`;
}

/** Keyboards give the micro sign for μ. A name that is not known as typed is the known one with the other sign. */
export function withKnownMu(name: string, known: ReadonlySet<string>): string {
  if (known.has(name)) return name;
  return [name.replaceAll('µ', 'μ'), name.replaceAll('μ', 'µ')].find((twin) => known.has(twin)) ?? name;
}

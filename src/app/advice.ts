/** The engine advises a flag or a line of YAML where the app has a control. */
const ADVICE: readonly (readonly [RegExp, string])[] = [
  [
    /^.*The rounded factors leave the mean β below.*/,
    '$& To rule that out, add the constraint mean_beta >= target on the page Target.',
  ],
  [/check it with --verify/g, 'check it with Verify, under Other runs'],
  [/Run with --method (\w+)/g, 'On the page Study, set the method to $1'],
  [/with a lower --cov/g, 'with a lower CoV of pf on the page Study'],
  [/Give a factor bounds, as in .* with --set/g, 'Make a factor free on the page Factors'],
  [/add accept: \[([\w-]+)\]/g, 'put $1 among the remarks to silence, on the page Study'],
  [/use evaluate with --set/g, 'change the factors and evaluate'],
  [/--json, --csv and --out give them all/g, 'the downloads have them all'],
  [/ at a time with --format/g, ' at a time, under Other runs'],
  [/with decimal points: 0\.1,0\.2/g, 'such as 0.1; 0.2'],
  [/--format (?=\S)/g, 'format '],
  [/The command gammacal models lists the entries\./, 'Choose an entry from the catalogue.'],
  [/, or set the encoding option: --encoding .*/, '.'],
  [/Add period: … to the campaign, in years\./, "State the campaign's period, in years."],
  [/Add \[(.*)\] to correlations\./, 'Add the correlation $1.'],
  [/, and check the indentation\./, '.'],
  [/such as (?:target: |limit_state: |checks: \{ \w+: (.*) \})/, 'such as $1'],
  [/\badd convert: true/, 'set convert to true'],
  [/\bWrite max_of: /, 'Set max_of to '],
  [/Set the decimal key beside table: .*/, "Set the table's decimal mark to point or comma."],
  [/ keys? beside table/g, ' setting of the table'],
];

export function inAppWords(text: string): string {
  return ADVICE.reduce((worded, [advice, control]) => worded.replace(advice, control), text);
}

import { decodeDocument } from '../../campaign/read/files.ts';
import { openCampaignWorkbook } from '../../campaign/sheets/index.ts';
import type { NamedBytes, Opened } from '../files.ts';

export function readFiles(files: readonly NamedBytes[], encoding?: string): Opened {
  const file = files.find(({ name }) => /\.(ya?ml|json|xlsx)$/i.test(name));
  if (!file) return { kind: 'data', files };
  const { name, bytes } = file;
  const text = name.endsWith('.xlsx') ? openCampaignWorkbook(bytes, name).text : decodeDocument(bytes, name, encoding);
  const others = Object.fromEntries(files.filter((one) => one !== file).map((one) => [one.name, one.bytes]));
  return { kind: 'campaign', source: { name, text, files: others }, missing: [], notes: [] };
}

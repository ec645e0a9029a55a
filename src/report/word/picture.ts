/** A figure is an SVG, with a PNG for the programs that cannot show one ([MS-ODRAWXML] 2.26). */

import { escaped } from '../../util/escape.ts';
import { type Figure, sizeOf } from '../figures/figure.ts';
import { DRAWING } from '../spreadsheet/charts/xml.ts';
import { PAGE, TEXT_WIDTH } from './styles.ts';
import { oneLine, paragraph } from './text.ts';

const EMU_PER_TWIP = 635;
const TWIPS_PER_PIXEL = 15;
/** The page keeps room for a heading and the caption. */
const TALLEST = PAGE.height - 2 * PAGE.margin - 2400;
const LONGEST_DESCRIPTION = 2000;
const SVG_EXTENSION = '{96DAC541-7B7A-43D3-8B79-37D633B846F1}';

/** The picture with this number, from 1, has the relationships `png<number>` and `svg<number>`. */
export function pictureXml(figure: Figure, number: number): string {
  const [width, whole] = sizeOf(figure);
  const height = whole - (figure.titleHeight ?? 0);
  // A crop is in thousandths of a per cent.
  const crop = `<a:srcRect t="${Math.round(1e5 * (1 - height / whole))}"/>`;
  const scale = EMU_PER_TWIP * Math.min(TWIPS_PER_PIXEL, TEXT_WIDTH / width, TALLEST / height);
  const extent = `cx="${Math.floor(width * scale)}" cy="${Math.floor(height * scale)}"`;
  const identity = `id="${number}" name="Figure ${number}" descr="${escaped(oneLine(figure.description, LONGEST_DESCRIPTION))}"`;
  const svg = `<asvg:svgBlip xmlns:asvg="http://schemas.microsoft.com/office/drawing/2016/SVG/main" r:embed="svg${number}"/>`;
  const picture = [
    `<pic:nvPicPr><pic:cNvPr ${identity}/><pic:cNvPicPr/></pic:nvPicPr>`,
    `<pic:blipFill><a:blip r:embed="png${number}"><a:extLst><a:ext uri="${SVG_EXTENSION}">${svg}</a:ext></a:extLst></a:blip>${crop}<a:stretch><a:fillRect/></a:stretch></pic:blipFill>`,
    `<pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext ${extent}/></a:xfrm><a:prstGeom prst="rect"><a:avLst/></a:prstGeom></pic:spPr>`,
  ];
  const inline = [
    `<wp:extent ${extent}/><wp:docPr ${identity}/>`,
    '<wp:cNvGraphicFramePr><a:graphicFrameLocks noChangeAspect="1"/></wp:cNvGraphicFramePr>',
    `<a:graphic><a:graphicData uri="${DRAWING}/picture"><pic:pic>${picture.join('')}</pic:pic></a:graphicData></a:graphic>`,
  ];
  const drawing = `<wp:inline distT="0" distB="0" distL="0" distR="0">${inline.join('')}</wp:inline>`;
  return paragraph('Figure', `<w:r><w:drawing>${drawing}</w:drawing></w:r>`);
}

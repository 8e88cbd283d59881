/** Cards as one HTML file that needs nothing else, on the same pages as the PDF. Its text wraps in the reader's font. */
import { WATERMARK_OPACITY, type Mark } from '@shared/cards/marks';
import { drawMap } from '@main/formats/pdf/map';
import { MARGIN, Sheet } from '@main/formats/pdf/sheet';
import { fitted } from '@main/formats/pdf/text';
import { labelOf, type Binder, type BinderPage, type IndexEntry } from './binder';
import { LEAST_SIZE } from './card-layout';
import { wallCells, wallHeading } from './wall';
import { inMinutes, wallDepth, type Card, type CardBook, type CardCell } from './wording';

const pt = (points: number): string => `${points.toFixed(2)}pt`;

function escape(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

function styles({ width, height, look }: Binder): string {
  const { columns, band, small, closing, pad, gap } = look;
  return `
@page { size: ${pt(width)} ${pt(height)}; margin: ${pt(MARGIN)} ${pt(MARGIN)} ${pt(MARGIN / 2)} }
* { box-sizing: border-box; margin: 0; padding: 0; print-color-adjust: exact }
body { font: 10pt/1.15 'DejaVu Sans Condensed', 'Arial Narrow', Arial, sans-serif; color: #000; background: #ddd; overflow-wrap: anywhere }
a { color: inherit; text-decoration: none }
.page { position: relative; display: flex; flex-direction: column; width: ${pt(width)}; min-height: ${pt(height)}; margin: 12pt auto; padding: ${pt(MARGIN)}; background: #fff }
.page + .page { break-before: page }
header, footer, .title, .band, .line { display: flex; justify-content: space-between; align-items: center; gap: 8pt }
header { margin-bottom: 8pt; padding-bottom: 4pt; border-bottom: 0.8pt solid }
header b { flex: 1 }
footer { margin-top: auto; font-size: 9pt }
.title > span, .band span, header span, footer span + span { flex: none; max-width: 50%; text-align: right }
.card { margin-bottom: 8pt }
.title { padding-bottom: 2pt; font-size: ${pt(small)} }
.title h2 { flex: 1 }
svg { flex: none }
mark { align-self: start; padding: 0 3pt; background: #000; color: #fff; font-weight: bold }
.watermark { position: absolute; inset: 0; display: grid; place-content: center; overflow: hidden; font-weight: bold; white-space: nowrap; opacity: ${WATERMARK_OPACITY}; pointer-events: none }
.watermark span { transform: rotate(-54deg) }
section { margin-top: ${pt(gap)}; outline: 1pt solid; outline-offset: -0.5pt; break-inside: avoid }
.band { padding: ${pt(0.35 * pad)} ${pt(pad)}; background: #000; color: #fff; font-size: ${pt(Math.max(small, 0.8 * band))} }
h3 { font-size: ${pt(band)} }
ol { display: grid; grid-template-columns: repeat(${columns}, minmax(0, 1fr)); list-style: none }
li { display: flex; flex-direction: column; justify-content: space-between; padding: ${pt(0.6 * pad)} ${pt(pad)}; outline: 0.5pt solid; font-size: ${pt(small)} }
li .line { gap: 0 }
.aid .band { background: none; color: #000 }
.aid ol { grid-template-columns: none; grid-auto-flow: column; grid-auto-columns: minmax(0, 1fr) }
section p { padding: ${pt(pad / 2)} ${pt(pad)}; font-size: ${pt(closing)} }
.then { font-weight: bold }
h1 { margin-bottom: 12pt; font-size: 17pt }
nav { columns: 3; column-gap: 18pt; font-size: 9pt }
nav a { padding: 1pt 0; border-bottom: 0.2pt solid; break-inside: avoid }
nav b { flex: none }
table { margin-bottom: 8pt; border-collapse: collapse; font-size: ${LEAST_SIZE}pt; text-align: left }
th, td { padding: 1pt 3pt; border-inline: 0.3pt solid #000 }
thead { background: #000; color: #fff }
tbody tr:nth-child(even) { background: #e6e6e6 }
@media print { body { background: none } .page { width: auto; min-height: ${pt(height - 2 * MARGIN)}; margin: 0; padding: 0 } }`;
}

/** At the size that the PDF gives it. */
function sized(tag: string, text: string, room: number, size: number): string {
  return `<${tag} style="font-size:${pt(fitted(text, room, size, LEAST_SIZE, true).size)}">${escape(text)}</${tag}>`;
}

function markSvg(mark: Mark): string {
  if (mark.kind === 'watermark') return '';
  if (mark.kind === 'text')
    return `<text x="${mark.x}" y="${mark.y}" font-size="${mark.size}">${escape(mark.text)}</text>`;
  const outline = `M${mark.x} ${mark.y}h${mark.width}v${mark.height}h${-mark.width}z`;
  const shapes =
    mark.kind === 'shapes'
      ? mark.shapes
      : [
          mark.kind === 'shade'
            ? { path: outline, fill: mark.colour }
            : { path: outline, stroke: '#000', line: mark.line },
        ];
  return shapes
    .map(
      ({ path, fill = 'none', stroke = 'none', line = 1 }) =>
        `<path d="${path}" fill="${fill}" stroke="${stroke}" stroke-width="${line}"/>`,
    )
    .join('');
}

function locatorHtml({ locator }: Card, { width, look }: Binder): string {
  const map = locator?.();
  if (!map) return '';
  const [sheet, area] = [new Sheet(width), { x: 0, y: 0, ...look.locator }];
  drawMap(sheet, map, area);
  const size = `width="${pt(area.width)}" height="${pt(area.height)}" viewBox="0 0 ${area.width} ${area.height}"`;
  return `<svg ${size} fill-rule="evenodd" role="img" aria-label="Where the zone lies">${sheet.marks.map(markSvg).join('')}</svg>`;
}

function cardHtml(card: Card, binder: Binder): string {
  const { zone, tag, history, rows, aid } = card;
  const { look } = binder;
  const room = binder.width - 2 * MARGIN;
  const cellsHtml = (cells: CardCell[], columns: number, size: number): string => {
    const items = cells.map(
      ({ name, detail, minutes, note }, k) =>
        `<li><div class="line"><b>${k + 1}.</b><span>${inMinutes(minutes)}</span></div>${sized('b', name, room / columns - 2 * look.pad, size)}<div class="station">${escape(detail)}</div>${note && `<mark>${escape(note)}</mark>`}</li>`,
    );
    return `<ol>${items.join('')}</ol>`;
  };
  const sections = rows.map(
    (row) =>
      `<section><div class="band"><h3>${escape(row.heading)}</h3><span>${row.target}</span></div>${row.codes && `<p>${escape(row.codes)}</p>`}${cellsHtml(row.cells, look.columns, look.name)}<p class="then">${escape(row.then)}</p></section>`,
  );
  if (aid.length > 0)
    sections.push(
      `<section class="aid"><div class="band"><h3>Mutual aid</h3><span>${aid.length > 1 ? 'call in this order' : ''}</span></div>${cellsHtml(aid, aid.length, Math.max(LEAST_SIZE, 0.7 * look.name))}</section>`,
    );
  const heading = sized('h2', zone, room - 150 - (card.locator ? look.locator.width : 0), look.title);
  return `<article class="card"><div class="title">${heading}<span>${escape(tag)}${history && `<br>${escape(history)}`}</span>${locatorHtml(card, binder)}</div>\n${sections.join('\n')}</article>`;
}

function indexHtml(entries: IndexEntry[]): string {
  const lines = entries.map(
    ({ label, page }) => `<a class="line" href="#page-${page}"><span>${escape(label)}</span><b>${page}</b></a>`,
  );
  return `<h1>Index of zones</h1><nav>${lines.join('\n')}</nav>`;
}

function chartHtml(cards: Card[], { pages }: Binder): string {
  const depth = wallDepth(pages.flatMap((page) => (page.chart ? page.cards : [])));
  const cells = (tag: string, texts: string[], more = ''): string =>
    texts.map((text) => `<${tag}${more}>${escape(text)}</${tag}>`).join('');
  const aid = (text: string): string[] => (cards[0].aid.length > 0 ? [text] : []);
  const rows = cards.map((card) => {
    const places = card.rows.flatMap((row) => wallCells(row, depth));
    return `<tr>${cells('th', [labelOf(card)])}${cells('td', [...places, ...aid(card.aid[0]?.name)])}</tr>`;
  });
  const head = `<th>Zone</th>${cells('th', cards[0].rows.map(wallHeading), ` colspan="${depth}"`)}${cells('th', aid('Aid'))}`;
  return `<table><thead><tr>${head}</tr></thead><tbody>${rows.join('\n')}</tbody></table>`;
}

function coverHtml({ cover }: CardBook): string {
  const html = (block: CardBook['cover'][number]): string =>
    'title' in block
      ? `<h1>${escape(block.title)}</h1>`
      : `<p>${escape('callout' in block ? block.callout : 'text' in block ? block.text : '')}</p>`;
  return cover.map(html).join('\n');
}

function bodyHtml({ cards, index, chart }: BinderPage, binder: Binder): string {
  if (index) return indexHtml(index);
  return chart ? chartHtml(cards, binder) : cards.map((card) => cardHtml(card, binder)).join('\n');
}

export function cardsHtml(book: CardBook, binder: Binder): string {
  const { watermark, approval } = book;
  const across = `<div class="watermark" style="font-size:${Math.min(170, Math.floor(1200 / watermark.length))}pt" aria-hidden="true"><span>${watermark}</span></div>`;
  // A card that runs over a page is given whole where it starts.
  const pages = binder.pages.map((page, index) =>
    page.cards.length === 0 && page.continues
      ? ''
      : `<div class="page" id="page-${index + 1}">
<header>${watermark && `<mark>${watermark}</mark>`}<b>${escape(book.title)}</b><span>${escape(book.subtitle)}</span></header>
${index === 0 && book.cover.length > 0 ? coverHtml(book) : bodyHtml(page, binder)}
<footer><span>${escape(book.instruction)}</span><span>${approval && `${escape(approval)} · `}page ${index + 1} of ${binder.pages.length}</span></footer>${watermark && across}
</div>`,
  );
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${escape(book.title)}: run cards</title>
<style>${styles(binder)}
</style>
</head>
<body>
${pages.join('\n')}
</body>
</html>
`;
}

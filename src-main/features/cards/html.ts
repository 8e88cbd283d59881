/** Cards as one HTML file that needs nothing else, on the same pages as the PDF. */
import { WATERMARK_OPACITY } from '@shared/cards/cards';
import type { Card, CardBook, CardCell } from './wording';
import { AID_CELL, CARD_GAP, FOOTER, HEADER, INDEX, type IndexEntry, type Pagination } from './paginate';
import { MARGIN } from '@main/formats/pdf/sheet';

function escape(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

function styles({ width, height, metrics }: Pagination): string {
  const { columns, title, band, cell, note, then, gap } = metrics;
  const pt = (points: number): string => `${points.toFixed(2)}pt`;
  return `
@page { size: ${pt(width)} ${pt(height)}; margin: 0 }
* { box-sizing: border-box; margin: 0; padding: 0; print-color-adjust: exact }
body { font: 10pt/1.1 'DejaVu Sans Condensed', 'Arial Narrow', Arial, sans-serif; color: #000; background: #ddd }
a { color: inherit; text-decoration: none }
.page { position: relative; width: ${pt(width)}; height: ${pt(height - 1)}; margin: 12pt auto; padding: ${pt(MARGIN)}; background: #fff; break-inside: avoid }
.page + .page { break-before: page }
header, footer, .title, .band, .line { display: flex; justify-content: space-between; align-items: center; gap: 8pt }
h2, h3, b, .line span, .station, .then, mark, footer span { overflow: hidden; white-space: nowrap; text-overflow: ellipsis }
header { height: 18pt; margin-bottom: ${pt(HEADER - 18)}; border-bottom: 0.8pt solid }
footer { position: absolute; inset: auto ${pt(MARGIN)} ${pt(MARGIN - FOOTER / 4)}; font-size: 9pt }
.card { margin-bottom: ${pt(CARD_GAP)}; break-inside: avoid }
.title { height: ${pt(title)}; font-size: ${pt(7 + title / 18)} }
.title span, .band span, header span, footer span + span { flex: none }
.title > span { text-align: right }
header b { flex: 1 }
mark { padding: 0 3pt; background: #000; color: #fff; font-weight: bold }
li mark { position: absolute; bottom: 1.5pt; max-width: 90% }
.watermark { position: absolute; inset: 0; display: grid; place-content: center; overflow: hidden; font-weight: bold; white-space: nowrap; opacity: ${WATERMARK_OPACITY}; pointer-events: none }
.watermark span { transform: rotate(-54deg) }
h2 { font-size: ${pt(0.55 * title)}; line-height: 1.3 }
section { margin-top: ${pt(gap)}; outline: 1pt solid; outline-offset: -0.5pt }
.band { height: ${pt(band)}; padding: 0 ${pt(0.11 * cell)}; background: #000; color: #fff; font-size: ${pt(0.42 * band + 2)} }
h3 { font-size: ${pt(0.58 * band + 1)} }
ol { display: grid; grid-template-columns: repeat(${columns}, minmax(0, 1fr)); list-style: none }
li { display: flex; flex-direction: column; justify-content: space-evenly; position: relative; height: ${pt(cell + note)}; padding: 0 ${pt(0.11 * cell)} ${pt(note)}; outline: 0.5pt solid; font-size: ${pt(0.1 * cell + 3.8)} }
li > b { font-size: ${pt(0.34 * cell)} }
.aid .band { background: none; color: #000 }
.aid ol { grid-template-columns: none; grid-auto-flow: column; grid-auto-columns: minmax(0, 1fr) }
.aid li { height: ${pt(AID_CELL * cell)}; padding-bottom: 0 }
.aid li > b { font-size: ${pt(0.26 * cell)} }
.then { height: ${pt(then)}; padding: 0 ${pt(0.11 * cell)}; font-weight: bold; font-size: ${pt(0.3 * then + 3)}; line-height: ${pt(then)} }
h1 { height: ${pt(INDEX.heading)}; font-size: 17pt }
nav { columns: ${INDEX.columns}; column-gap: 18pt; font-size: 9pt }
nav a { height: ${pt(INDEX.line)}; border-bottom: 0.2pt solid; break-inside: avoid }
nav b { flex: none }
@media print { body { background: none } .page { margin: 0 } }`;
}

/** Long names shrink before they are cut, by a guess at their width, since the reader's font is not known. */
function fitted(text: string, fits: number, least: number): string {
  const share = Math.max(least, fits / text.length);
  return share < 1 ? `<span style="font-size:${Math.floor(100 * share)}%">${escape(text)}</span>` : escape(text);
}

function cellsHtml(cells: CardCell[], nameFits: number): string {
  const items = cells.map(
    ({ name, detail, minutes, note }, k) =>
      `<li><div class="line"><b>${k + 1}.</b><span>${minutes}</span></div><b>${fitted(name, nameFits, 0.4)}</b><div class="station">${escape(detail)}</div>${note && `<mark>${fitted(note, 1.5 * nameFits, 0.55)}</mark>`}</li>`,
  );
  return `<ol>${items.join('')}</ol>`;
}

function cardHtml({ zone, code, fingerprint, history, rows, aid }: Card, { width, metrics }: Pagination): string {
  const room = width - 2 * MARGIN;
  const tag = `${code ? `${escape(code)} · ` : ''}card ${fingerprint}${history && `<br>${history}`}`;
  const heading = fitted(zone, (room - 150) / (0.33 * metrics.title), 0.4);
  const fits = (columns: number): number => (room / columns - 0.22 * metrics.cell) / (0.21 * metrics.cell);
  const sections = rows.map(
    (row) =>
      `<section><div class="band"><h3>${escape(row.heading)}</h3><span>${row.target}</span></div>${cellsHtml(row.cells, fits(metrics.columns))}<p class="then">${fitted(row.then, 85, 0.5)}</p></section>`,
  );
  if (aid.length > 0)
    sections.push(
      `<section class="aid"><div class="band"><h3>Mutual aid</h3><span>${aid.length > 1 ? 'call in this order' : ''}</span></div>${cellsHtml(aid, fits(aid.length))}</section>`,
    );
  return `<article class="card"><div class="title"><h2>${heading}</h2><span>${tag}</span></div>\n${sections.join('\n')}</article>`;
}

function indexHtml(entries: IndexEntry[]): string {
  const lines = entries.map(
    ({ label, page }) => `<a class="line" href="#page-${page}"><span>${escape(label)}</span><b>${page}</b></a>`,
  );
  return `<h1>Index of zones</h1><nav>${lines.join('\n')}</nav>`;
}

export function cardsHtml(book: CardBook, pagination: Pagination): string {
  const { watermark, approval } = book;
  const across = `<div class="watermark" style="font-size:${Math.min(170, Math.floor(1200 / watermark.length))}pt" aria-hidden="true"><span>${watermark}</span></div>`;
  const pages = pagination.pages.map(
    (page, index) => `<div class="page" id="page-${index + 1}">
<header>${watermark && `<mark>${watermark}</mark>`}<b>${escape(book.title)}</b><span>${escape(book.subtitle)}</span></header>
${'index' in page ? indexHtml(page.index) : ('cards' in page ? page.cards : []).map((card) => cardHtml(card, pagination)).join('\n')}
<footer><span>${escape(book.instruction)}</span><span>${approval && `${escape(approval)} · `}page ${index + 1} of ${pagination.pages.length}</span></footer>${watermark && across}
</div>`,
  );
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${escape(book.title)}: run cards</title>
<style>${styles(pagination)}
</style>
</head>
<body>
${pages.join('\n')}
</body>
</html>
`;
}

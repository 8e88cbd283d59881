/** Cards as one HTML file that needs nothing else, on the same pages as the PDF. */
import type { Card, CardBook, CardRow } from '@shared/cards';
import { CARD_GAP, FOOTER, HEADER, INDEX, MARGIN, type IndexEntry, type Pagination } from './paginate';

function escape(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

function styles({ width, height, metrics }: Pagination): string {
  const { columns, title, band, cell, then, gap } = metrics;
  const pt = (points: number): string => `${points.toFixed(2)}pt`;
  return `
@page { size: ${pt(width)} ${pt(height)}; margin: 0 }
* { box-sizing: border-box; margin: 0; padding: 0; print-color-adjust: exact }
body { font: 10pt/1.1 'DejaVu Sans Condensed', 'Arial Narrow', Arial, sans-serif; color: #000; background: #ddd }
a { color: inherit; text-decoration: none }
.page { position: relative; width: ${pt(width)}; height: ${pt(height - 1)}; margin: 12pt auto; padding: ${pt(MARGIN)}; background: #fff; break-inside: avoid }
.page + .page { break-before: page }
header, footer, .title, .band, .line { display: flex; justify-content: space-between; align-items: center; gap: 8pt }
h2, h3, b, .line span, .station, .then { overflow: hidden; white-space: nowrap; text-overflow: ellipsis }
header { height: 18pt; margin-bottom: ${pt(HEADER - 18)}; border-bottom: 0.8pt solid }
footer { position: absolute; inset: auto ${pt(MARGIN)} ${pt(MARGIN - FOOTER / 4)}; font-size: 9pt }
.card { margin-bottom: ${pt(CARD_GAP)}; break-inside: avoid }
.title { height: ${pt(title)}; font-size: ${pt(7 + title / 18)} }
.title span, .band span, header span { flex: none }
h2 { font-size: ${pt(0.55 * title)}; line-height: 1.3 }
section { margin-top: ${pt(gap)}; outline: 1pt solid; outline-offset: -0.5pt }
.band { height: ${pt(band)}; padding: 0 ${pt(0.11 * cell)}; background: #000; color: #fff; font-size: ${pt(0.42 * band + 2)} }
h3 { font-size: ${pt(0.58 * band + 1)} }
ol { display: grid; grid-template-columns: repeat(${columns}, minmax(0, 1fr)); list-style: none }
li { display: flex; flex-direction: column; justify-content: space-evenly; height: ${pt(cell)}; padding: 0 ${pt(0.11 * cell)}; outline: 0.5pt solid; font-size: ${pt(0.1 * cell + 3.8)} }
li > b { font-size: ${pt(0.34 * cell)} }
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

function rowHtml({ priority, target, units, then }: CardRow, unitFits: number): string {
  const cells = units.map(
    ({ unit, station, minutes }, k) =>
      `<li><div class="line"><b>${k + 1}.</b><span>${minutes}</span></div><b>${fitted(unit, unitFits, 0.4)}</b><div class="station">${escape(station)}</div></li>`,
  );
  return `<section><div class="band"><h3>${escape(priority)}</h3><span>${target}</span></div><ol>${cells.join('')}</ol><p class="then">${fitted(then, 85, 0.5)}</p></section>`;
}

function cardHtml({ zone, code, fingerprint, rows }: Card, { width, metrics }: Pagination): string {
  const room = width - 2 * MARGIN;
  const tag = `${code ? `${escape(code)} · ` : ''}card ${fingerprint}`;
  const heading = fitted(zone, (room - 130) / (0.33 * metrics.title), 0.4);
  const unitFits = (room / metrics.columns - 0.22 * metrics.cell) / (0.21 * metrics.cell);
  return `<article class="card"><div class="title"><h2>${heading}</h2><span>${tag}</span></div>\n${rows.map((row) => rowHtml(row, unitFits)).join('\n')}</article>`;
}

function indexHtml(entries: IndexEntry[]): string {
  const lines = entries.map(
    ({ label, page }) => `<a class="line" href="#page-${page}"><span>${escape(label)}</span><b>${page}</b></a>`,
  );
  return `<h1>Index of zones</h1><nav>${lines.join('\n')}</nav>`;
}

export function cardsHtml(book: CardBook, pagination: Pagination): string {
  const pages = pagination.pages.map(
    (page, index) => `<div class="page" id="page-${index + 1}">
<header><b>${escape(book.title)}</b><span>${escape(book.subtitle)}</span></header>
${'index' in page ? indexHtml(page.index) : page.cards.map((card) => cardHtml(card, pagination)).join('\n')}
<footer><span>Send the first unit that is free.</span><span>page ${index + 1} of ${pagination.pages.length}</span></footer>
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

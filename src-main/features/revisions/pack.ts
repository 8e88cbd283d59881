/** The change pack: what changes and why, a place to sign, and then only the cards that change. */
import type { CardOptions } from '@shared/cards/cards';
import {
  changeSummary,
  laterPlaces,
  placesShown,
  sideName,
  withReasons,
  type CardChange,
  type ChangeRequest,
  type Comparison,
  type Findings,
  type ListChange,
} from '@shared/cards/changes';
import type { Cell } from '@shared/text/csv';
import { plural } from '@shared/text/format';
import type { CardBook } from '@main/features/cards/wording';
import { compareCards } from './compare';
import { idsNow } from '@main/features/cards/differences';
import { buildBook, type Edition } from '@main/features/cards/edition';
import { Flow } from '@main/formats/pdf/flow';
import { PAPER, paginate, type Pagination } from '@main/features/cards/paginate';

const PLACES = { perLine: 8, label: 44, head: 11, row: 16 } as const;
const LINE_HEIGHT = PLACES.head + 2 * PLACES.row + 4;
const WHOLE_CARD = { added: 'A new card: add it to the book.', removed: 'Take this card out of the book.' } as const;

export type PackRequest = ChangeRequest & { findings: Findings };

function drawSignature(flow: Flow, { revision }: Edition): void {
  flow.keep(130);
  flow.heading('Approval');
  const { sheet, top } = flow.take(92);
  const blanks = [
    ['Approved by', revision?.approver ?? ''],
    ['Takes effect on', revision?.effective ?? ''],
    ['Signature', ''],
    ['Date signed', ''],
  ];
  blanks.forEach(([label, value], k) => {
    const [x, width] =
      k % 2 === 0 ? [sheet.left, 0.62 * sheet.width] : [sheet.right - 0.33 * sheet.width, 0.33 * sheet.width];
    const y = top + 24 + 46 * Math.floor(k / 2);
    sheet.text(value.replace(/\s+/g, ' '), x, y - 4, { size: 12, room: width });
    sheet.box(x, y, width, 0, 0.6);
    sheet.text(label, x, y + 11, { size: 8.5, room: width });
  });
}

/** A place that differs is black in the row "After", which a photocopy keeps. */
function drawPlaces(flow: Flow, list: ListChange): void {
  const places = placesShown(list);
  const width = (flow.width - PLACES.label) / Math.min(PLACES.perLine, Math.max(4, places.length));
  for (let from = 0; from < places.length; from += PLACES.perLine) {
    const { sheet, top } = flow.take(LINE_HEIGHT);
    const rowTop = (row: number): number => top + PLACES.head + row * PLACES.row;
    ['Before', 'After'].forEach((side, row) => sheet.text(side, sheet.left, rowTop(row) + 11, { size: 9, room: 40 }));
    places.slice(from, from + PLACES.perLine).forEach(({ place, before, after, differs }, k) => {
      const x = sheet.left + PLACES.label + k * width;
      sheet.text(`${place}.`, x + 3, top + 8, { size: 7.5, room: width });
      [before, after].forEach((name, row) => {
        const marked = differs && row === 1 && name !== '';
        sheet.box(x, rowTop(row), width, PLACES.row, 0.4, marked);
        sheet.text(name, x + 3, rowTop(row) + 11, {
          size: 9,
          room: width - 6,
          bold: marked,
          white: marked,
          shrink: 0.6,
        });
      });
    });
  }
}

function drawChange(flow: Flow, change: CardChange): void {
  const heightOf = (list: ListChange): number => 17 + LINE_HEIGHT + flow.heightOf(list.reason ?? '', 9);
  flow.keep(36 + (change.lists.length > 0 ? heightOf(change.lists[0]) : 36));
  flow.heading(change.name === change.zone ? change.name : `${change.name} (${change.zone})`);
  if (change.kind !== 'changed') flow.paragraph(WHOLE_CARD[change.kind], 9);
  for (const list of change.lists) {
    const turned = flow.keep(heightOf(list));
    flow.paragraph(turned ? `${change.name}, continued: ${list.name}` : list.name, 9.5, true);
    drawPlaces(flow, list);
    flow.paragraph([laterPlaces(list), list.reason].filter(Boolean).join(' '), 9);
  }
  for (const sentence of change.wording) flow.paragraph(sentence, 9);
}

function frontPages(flow: Flow, comparison: Comparison, edition: Edition, { verdict, note }: Findings): void {
  const { from, to, changes, warnings } = comparison;
  flow.paragraph('Change pack', 22, true);
  flow.paragraph(`From ${sideName(from)} to ${to === null ? 'the proposed lists' : sideName(to)}`, 13);
  flow.paragraph([changeSummary(comparison), ...warnings].join(' '));
  flow.paragraph(edition.revision?.note ?? '');
  if (verdict) {
    flow.heading(verdict.headline);
    flow.paragraph(verdict.paragraphs[0]);
    if (verdict.table.length > 0) flow.table(verdict.table);
    for (const paragraph of verdict.paragraphs.slice(1)) flow.paragraph(paragraph, 8.5);
  }
  drawSignature(flow, edition);
  if (changes.length === 0) return;
  flow.newPage();
  flow.paragraph('Before and after', 17, true);
  const cards = changes.filter((change) => change.kind !== 'removed').length;
  flow.paragraph(
    `The places that change are black. ${note} After this sheet: ${plural(cards, 'replacement card')}.`,
    9,
  );
  for (const change of changes) drawChange(flow, change);
}

export function layOutPack(request: PackRequest, options: CardOptions): { book: CardBook; pagination: Pagination } {
  const { comparison, edition } = compareCards(request);
  const changes = withReasons(comparison.changes, request.findings.reasons);
  const book = buildBook(edition, options);
  const flow = new Flow(PAPER[options.paper]);
  frontPages(flow, { ...comparison, changes }, edition, request.findings);
  const changed = new Set(changes.map((change) => change.zone));
  const ids = idsNow(edition, 'zones');
  const cards = book.cards.filter((_, z) => changed.has(ids[z]));
  return { book, pagination: paginate(book, options, { front: flow.pages, cards }) };
}

/** The before-and-after sheet for a spreadsheet: a row for each list that changes, and for each other change. */
export function packTable(request: PackRequest): Cell[][] {
  const { comparison, edition } = compareCards(request);
  const rows = withReasons(comparison.changes, request.findings.reasons).flatMap(
    ({ zone, name, kind, lists, wording }) => [
      ...lists.map((list) => {
        const sides = [list.before, list.after].map((names) => names.join(' > '));
        return [zone, name, 'order', list.priority, list.fromPlace, ...sides, list.reason ?? null];
      }),
      ...wording.map((sentence) => [zone, name, 'wording', null, null, null, null, sentence]),
      ...(kind === 'changed' ? [] : [[zone, name, kind, null, null, null, null, WHOLE_CARD[kind]]]),
    ],
  );
  const header = ['zone', 'zone_name', 'change', 'priority', 'from_place', 'before', 'after', 'reason'];
  return edition.watermark
    ? [[...header, 'status'], ...rows.map((row) => [...row, edition.watermark])]
    : [header, ...rows];
}

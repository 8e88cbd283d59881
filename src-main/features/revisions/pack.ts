/** The change pack: the brief, an appendix with every change and its reason, and then the pages to put in the binder. */
import type { CardOptions } from '@shared/cards/cards';
import {
  laterPlaces,
  placesShown,
  verdictMethod,
  verdictTable,
  withReasons,
  type CardChange,
  type ChangeRequest,
  type Findings,
  type ListChange,
  type PackPart,
} from '@shared/cards/changes';
import type { Mark } from '@shared/cards/marks';
import { findRevision, keepsBrief } from '@shared/cards/revisions';
import { harmWarnings } from '@shared/results/harm';
import type { RoadMap } from '@shared/roads/shapes';
import { describeCase } from '@shared/scenario/case-words';
import { findCase } from '@shared/scenario/cases';
import type { Cell } from '@shared/text/csv';
import { drawBlocks } from '@main/formats/pdf/blocks';
import { Flow } from '@main/formats/pdf/flow';
import { Frame } from '@main/formats/pdf/frame';
import { PAPER } from '@main/formats/pdf/sheet';
import { fitted, widestWord } from '@main/formats/pdf/text';
import type { Page } from '@main/formats/pdf/write';
import { atlasOf } from '@main/features/cards/atlas';
import { cardsOn, pageOf, type BinderPage, type Printout } from '@main/features/cards/binder';
import { harmOfDeck } from '@main/features/cards/deck';
import { buildBook, editionOf, headingOf, type Edition } from '@main/features/cards/edition';
import { thawBrief } from '@main/features/cards/frozen';
import { frameWords, paginate } from '@main/features/cards/paginate';
import { ALLOWANCES, briefPages, MOST_NOTE_CHARACTERS, type BriefFacts } from './brief';
import { compareCards, fleetOf } from './compare';
import { reprintOf } from './reprint';

const PLACES = { perLine: 8, label: 36, head: 11, pad: 3, size: 9, least: 8 } as const;
const WHOLE_CARD = { added: 'A new card: add it to the book.', removed: 'Take this card out of the book.' } as const;
const KEPT_BRIEF = 'The brief has the figures of the day of adoption, which differ if the region has changed since.';

export type PackRequest = ChangeRequest & { findings: Findings; part?: PackPart; roadMap?: RoadMap };

/** A place that differs is black in the row "After", which a photocopy keeps. */
function placeLines(flow: Flow, list: ListChange): { height: number; draw(): void }[] {
  const places = placesShown(list);
  const room = flow.width - PLACES.label;
  const widest = Math.max(1, ...[...list.before, ...list.after].map((name) => widestWord(name, PLACES.least, true)));
  const most = Math.min(PLACES.perLine, Math.max(4, Math.floor(room / (widest + 2 * PLACES.pad))));
  const across = Math.max(4, Math.ceil(places.length / Math.ceil(places.length / most)));
  const width = room / across;
  return Array.from({ length: Math.ceil(places.length / across) }, (_, line) => {
    const shown = places.slice(line * across, (line + 1) * across);
    const rows = (['before', 'after'] as const).map((side) => {
      const cells = shown.map((place) => {
        const marked = place.differs && side === 'after' && place.after !== '';
        return fitted(place[side], width - 2 * PLACES.pad, PLACES.size, PLACES.least, marked);
      });
      return { cells, height: 4 + Math.max(11, ...cells.map((lines) => lines.height)) };
    });
    const height = PLACES.head + rows[0].height + rows[1].height + 4;
    const draw = (): void => {
      const { sheet, top } = flow.take(height);
      const left = (k: number): number => sheet.left + PLACES.label + k * width;
      shown.forEach(({ place }, k) => sheet.text(`${place}.`, left(k) + PLACES.pad, top + 8, { size: 8 }));
      rows.forEach((row, r) => {
        const y = top + PLACES.head + r * rows[0].height;
        sheet.text(r === 0 ? 'Before' : 'After', sheet.left, y + 10.5, { size: PLACES.size });
        row.cells.forEach((lines, k) => {
          sheet.box(left(k), y, width, row.height, 0.4, lines.bold);
          sheet.lines(lines, left(k) + PLACES.pad, y + 2, { white: lines.bold });
        });
      });
    };
    return { height, draw };
  });
}

function drawChange(flow: Flow, change: CardChange): void {
  const lists = change.lists.map((list) => {
    const lines = placeLines(flow, list);
    return { list, lines, height: 17 + (lines[0]?.height ?? 0) + flow.heightOf(list.reason ?? '', 9) };
  });
  flow.heading(
    change.name === change.zone ? change.name : `${change.name} (${change.zone})`,
    11,
    lists[0]?.height ?? 20,
  );
  if (change.kind !== 'changed') flow.paragraph(WHOLE_CARD[change.kind], { size: 9 });
  for (const { list, lines, height } of lists) {
    const turned = flow.keep(height);
    flow.paragraph(turned ? `${change.name}, continued: ${list.name}` : list.name, { size: 9.5, bold: true });
    for (const line of lines) line.draw();
    flow.paragraph([laterPlaces(list), list.reason].filter(Boolean).join(' '), { size: 9 });
  }
  for (const sentence of change.wording) flow.paragraph(sentence, { size: 9 });
}

function brief(frame: Frame, facts: BriefFacts): Mark[][] {
  let pages: Mark[][] = [];
  for (const allowance of ALLOWANCES) {
    const flow = new Flow(frame);
    const [first, second] = briefPages(facts, allowance);
    drawBlocks(flow, first);
    if (flow.pages.length === 1) flow.newPage();
    drawBlocks(flow, second);
    pages = flow.pages;
    if (pages.length <= 2) break;
  }
  return pages;
}

function appendix(
  frame: Frame,
  { scenario, comparison, verdict, reasons, note }: BriefFacts,
  instruction: string,
  briefIsKept: boolean,
): Mark[][] {
  const flow = new Flow(frame);
  const rows = verdict ? verdictTable(scenario, verdict) : [];
  const { notes = '' } = scenario;
  drawBlocks(flow, [
    { title: 'Change pack: appendix' },
    ...(instruction ? [{ heading: 'Updating the binder' }, { text: instruction }] : []),
    ...(verdict && rows.length > 0
      ? [
          { heading: 'All the figures' },
          { table: { rows, textColumns: 1 } },
          { text: `${verdictMethod(verdict)} ${briefIsKept ? KEPT_BRIEF : ''}`, small: true },
        ]
      : []),
    ...(notes.length > MOST_NOTE_CHARACTERS ? [{ heading: 'The planner’s notes' }, { text: notes }] : []),
  ]);
  if (comparison.changes.length === 0) return flow.pages;
  flow.heading('Before and after', 14, 130);
  flow.paragraph(`The places that change are black. ${note}`, { size: 9 });
  for (const change of withReasons(comparison.changes, reasons)) drawChange(flow, change);
  return flow.pages;
}

function pagesOf(name: string, pages: Mark[][]): Page[] {
  return pages.map((marks, k) => ({ bookmarks: k === 0 ? [name] : [], draw: () => marks }));
}

function printout(
  edition: Edition,
  { part }: PackRequest,
  options: CardOptions,
  pages: Page[],
  reprinted: BinderPage[] = [],
): Printout {
  const { title, date } = headingOf(edition, options.date);
  return {
    ...PAPER[options.paper],
    title: `${title}: ${part === 'brief' ? 'brief' : 'change pack'}`,
    date,
    pages: [...pages, ...reprinted.map(pageOf)],
    cards: cardsOn(reprinted, pages.length),
    warnings: harmWarnings(harmOfDeck(edition.deck), options.terms),
  };
}

export function layOutPack(request: PackRequest, options: CardOptions): Printout {
  const signed = keepsBrief(request, options.paper);
  const kept = signed && pagesOf('Brief', thawBrief(signed));
  if (kept && request.part === 'brief') return printout(editionOf({ revision: signed }), request, options, kept);

  const { comparison, edition } = compareCards(request, options);
  const { scenario } = fleetOf(request);
  const book = buildBook(edition, options);
  const { from } = comparison;
  const held = typeof from === 'number' && from > 0 ? findRevision(request.scenario, from) : undefined;
  const reprint = reprintOf(edition, paginate(book, options), options, comparison, held);
  const frame = new Frame(
    PAPER[options.paper],
    { ...frameWords(book), foot: 'Made with Runcard' },
    'Appendix, page 888 of 888',
  );
  const facts: BriefFacts = {
    ...request.findings,
    scenario: { ...scenario, revisions: request.scenario.revisions },
    whatIf:
      request.caseId === undefined ? [] : describeCase(request.scenario, findCase(request.scenario, request.caseId)),
    comparison,
    revision: edition.revision,
    harm: harmOfDeck(edition.deck),
    atlas: atlasOf(scenario, request.roadMap),
    binder: reprint.summary,
    date: options.date,
  };
  const numbered = (name: string, bodies: Mark[][]): Page[] =>
    pagesOf(
      name,
      bodies.map((body, k) => frame.around(body, `${name}, page ${k + 1} of ${bodies.length}`)),
    );
  const pages = kept ?? numbered('Brief', brief(frame, facts));
  if (request.part === 'brief') return printout(edition, request, options, pages);
  const changes = numbered('Appendix', appendix(frame, facts, reprint.instruction, kept !== undefined));
  return printout(edition, request, options, [...pages, ...changes], reprint.pages);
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
  return edition.status ? [[...header, 'status'], ...rows.map((row) => [...row, edition.status])] : [header, ...rows];
}

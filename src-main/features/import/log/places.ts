/** The coordinates of a log's calls, units and hospitals, turned into the scenario's. */
import { quantile } from 'd3-array';
import { count } from '@shared/text/format';
import type { Remarks } from '@shared/import/report';
import type { Scenario } from '@shared/scenario/schema';
import {
  anchorOf,
  centreOf,
  FAR_KM,
  kmBetween,
  kmPerUnit,
  readingOf,
  type Point,
  type System,
} from '@main/formats/gis/coordinates';
import type { Projection } from '@main/formats/gis/projection';
import { Unsettled } from '@main/formats/questions';
import { wordsOf } from '@main/formats/table/cells';
import { sampleOf, type Calls } from './incidents';
import type { Log } from './open';
import type { Reading } from './read';

/** Turns the incidents' coordinates into the scenario's, and blanks those far from all the rest. */
export function settlePlaces(
  log: Log,
  reading: Reading,
  calls: Calls,
  region: Scenario,
  projection: Projection | undefined,
  remarks: Remarks,
): System | undefined {
  const { x, y, fromX, fromY, line } = calls.rows;
  const placed = { ...calls, heads: calls.heads.filter((head) => !Number.isNaN(x[head])) };
  const points = sampleOf(placed).map((head) => ({
    x: Number(x[head].toPrecision(7)),
    y: Number(y[head].toPrecision(7)),
  }));
  const { hospitalPlaces } = reading;
  reading.hospitalPlaces = [];
  // Where calls have only a zone, the hospitals and units may still have coordinates.
  if (points.length === 0) points.push(...hospitalPlaces.flatMap((place) => place ?? []).slice(0, 1000));
  if (points.length === 0 || (placed.heads.length === 0 && !region.coordinates)) {
    for (const column of [fromX, fromY]) column.fill(NaN, 0, calls.rows.length);
    return undefined;
  }
  const { table, columns, sample, options } = log;
  const words = [columns.point, columns.latitude ?? columns.hospitalLatitude, columns.longitude]
    .map((at) => wordsOf(table.names[at ?? -1] ?? ''))
    .join(' ')
    .trim();
  const paired = columns.point !== undefined;
  const marked = paired && sample.some((row) => /point|\[/i.test(row[columns.point ?? 0] ?? ''));
  if (paired && !marked && /\b(lon|lng)\w* .*lat/.test(words)) {
    for (const point of points) [point.x, point.y] = [point.y, point.x];
    for (const head of placed.heads) [x[head], y[head]] = [y[head], x[head]];
  }
  const anchor = anchorOf(region.coordinates, [...region.zones, ...region.stations]);
  const claim = {
    words: marked ? 'latitude' : words,
    unordered: paired && !marked && !/\blat/.test(words),
    anchor,
    answer: options.coordinates,
    projection,
    allowFar: options.allowFar,
  };
  const { system, convert } = readingOf(points, claim, remarks);
  const centre = centreOf(points.map(convert));
  const away = anchor ? kmBetween(system, centre, anchor.centre) : 0;
  const radius = quantile(points, 0.9, (point) => kmBetween(system, convert(point), centre)) ?? 0;
  if (away > FAR_KM + radius && !options.allowFar)
    throw new Unsettled(
      `The log’s calls lie about ${count(away)} km from the scenario’s places. Is it another region’s log, or is a minus sign lost?`,
      ['They are that far away', { allowFar: true }],
    );
  const scale = kmPerUnit(system, centre);
  const limit = Math.max(FAR_KM, 8 * radius) ** 2;
  const isStray = (point: Point): boolean =>
    !(((point.x - centre.x) * scale.x) ** 2 + ((point.y - centre.y) * scale.y) ** 2 <= limit);
  reading.hospitalPlaces = Array.from(hospitalPlaces, (place) =>
    place && !isStray(convert(place)) ? convert(place) : undefined,
  );
  for (const head of placed.heads) {
    const point = convert({ x: x[head], y: y[head] });
    const stray = isStray(point);
    if (stray) reading.flaws.add('strayPlace', line[head]);
    x[head] = stray ? NaN : point.x;
    y[head] = stray ? NaN : point.y;
  }
  for (let r = 0; r < calls.rows.length; r++) {
    if (Number.isNaN(fromX[r])) continue;
    const point = convert({ x: fromX[r], y: fromY[r] });
    [fromX[r], fromY[r]] = isStray(point) ? [NaN, NaN] : [point.x, point.y];
  }
  return system;
}

import { expect, test } from 'vitest';
import { emptyRegion } from '@main/features/import/region';
import { sortLog } from '@main/features/import/log/sort';

const ROWS = [
  '1,A,45.01,-100.02,2030-01-07 23:30:00,23:38:00,23:55:00,00:07:00,00:40:00,St Anne,45.1,-100.1',
  '2,A,45.02,-100.01,2030-01-08 09:00:00,09:06:00,,,09:30:00,,,',
  '3,A,45.03,-100.03,2030-01-08 11:00:00,11:05:00,11:20:00,11:35:00,12:00:00,st anne,,',
];

test.each([
  'Dispatched,On Scene,Transport DtTm,Hospital DtTm,Available,Hospital,Hospital Lat,Hospital Lon',
  'Assigned,At Scene,Left Scene,Arrived at Destination,Clear,Destination Name,Destination Latitude,Destination Longitude',
  'Dispatched,Arrived,Enroute To Hospital,Arrive At Hospital,In Service,Transported To,Dest Y,Dest X',
])('the journey to hospital is read from %s', async (header) => {
  const source = Buffer.from([`Incident,Zone,Lat,Lon,${header}`, ...ROWS].join('\n'));
  const request = { log: { name: 'log.csv', source }, options: {}, build: true };
  const { reading } = await sortLog(request, emptyRegion(''), { warnings: [], notes: [] }, () => undefined);
  const { left, atHospital, busy, hospital } = reading.rows;
  const minutes = (column: Float32Array) => [...column.subarray(0, 3)].map((seconds) => seconds / 60);
  expect([left, atHospital, busy].map(minutes)).toEqual([
    [25, NaN, 20],
    [37, NaN, 35],
    [70, 30, 60],
  ]);
  expect([...hospital.subarray(0, 3)]).toEqual([0, -1, 0]);
  expect(reading).toMatchObject({ hospitals: ['St Anne'], hospitalPlaces: [{ x: -100.1, y: 45.1 }] });
});

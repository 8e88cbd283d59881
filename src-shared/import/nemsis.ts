/** NEMSIS 3, the standard for EMS records in the United States, names its elements and their values by number. */

/** A plain heading for each element that a log may use, and '' for those that would be mistaken for one. */
const ELEMENTS: Record<string, string> = {
  'record 1': 'report number',
  'response 3': 'incident number',
  'response 4': 'response number',
  'response 13': 'vehicle number',
  'response 14': 'call sign',
  'response 16': 'dispatch station',
  'response 17': 'unit location',
  'response 23': 'response mode',
  'dispatch 3': 'card',
  'dispatch 5': 'dispatch priority',
  'dispatch 6': 'cad number',
  'situation 13': 'initial acuity',
  'scene 11': 'location',
  'scene 17': 'city',
  'scene 19': 'zip code',
  'scene 21': 'county',
  'scene 23': 'census tract',
  'disposition 1': 'destination name',
  'disposition 2': 'destination code',
  'times 1': 'psap call time',
  'times 2': 'call entered time',
  'times 3': 'dispatched time',
  'times 5': 'en route time',
  'times 6': 'on scene time',
  'times 7': 'at patient time',
  'times 9': 'left scene time',
  'times 11': 'arrived destination time',
  'times 13': 'back in service time',
  'times 15': 'back in quarters time',
  'times 16': 'completed time',
};

/** For a heading that holds an element's number, such as eTimes.03 or "Unit notified (eTimes_03)". */
export function nemsisHeading(name: string): string | undefined {
  const found = /(?<![a-z])e[ _]?(record|response|dispatch|situation|scene|disposition|times)[ ._]?(\d\d?)(?!\d)/i.exec(
    name,
  );
  return found ? (ELEMENTS[`${found[1].toLowerCase()} ${Number(found[2])}`] ?? '') : undefined;
}

/** Of dispatch priority, response mode and initial acuity. */
const VALUES = new Map([
  ['2305001', 'Critical'],
  ['2305003', 'Emergent'],
  ['2305005', 'Lower acuity'],
  ['2305007', 'Non-acute'],
  ['2223001', 'Emergent'],
  ['2223003', 'Emergent, downgraded'],
  ['2223005', 'Non-emergent'],
  ['2223007', 'Upgraded to emergent'],
  ['2813001', 'Critical'],
  ['2813003', 'Emergent'],
  ['2813005', 'Lower acuity'],
  ['2813009', 'Non-acute'],
]);

export function nemsisPriority(code: string): string | undefined {
  return VALUES.get(code.trim());
}

/** What stands in place of a value that is not known. */
export function isNotValue(text: string): boolean {
  return /^(770100[135]|not (applicable|recorded|reporting))$/i.test(text);
}

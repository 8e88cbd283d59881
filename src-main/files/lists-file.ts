/** Lists from a file: the JSON of a solve, or cards exported as CSV or a workbook. */
import { inputError, naming, problemsError } from '@shared/errors';
import { isRecord } from '@shared/scenario/places';
import { listsSchema, type NamedLists, type Scenario } from '@shared/scenario/schema';
import { checkShape } from '@shared/scenario/shape';
import { z } from 'zod';
import { checkLists } from '@main/planning/named-lists';
import { parseJson } from '@main/formats/json';
import { decodeText } from '@main/formats/text';

function listsInResult(value: unknown): NamedLists {
  if (!isRecord(value) || value.lists === undefined)
    throw inputError('There is no "lists" field; give the output of solve --json.');
  if (value.lists === null)
    throw inputError('lists is null, as it is for the unrestricted policy, which is not a set of lists.');
  const { problems } = checkShape(z.object({ lists: listsSchema }), value);
  if (problems.length > 0) throw problemsError(problems);
  return value.lists as NamedLists;
}

export function parseLists(name: string, bytes: Uint8Array, scenario: Scenario): Promise<NamedLists> {
  return naming(name, async () => {
    const json = /^\s*[{[]/.test(decodeText(bytes.subarray(0, 200)).replace(/^ï»¿/, ''));
    const lists = json
      ? listsInResult(parseJson(decodeText(bytes)))
      : await (await import('./lists-table')).readListsTable(bytes, scenario);
    checkLists(scenario, lists);
    return lists;
  });
}

/** For a warm start: the lists of a solve, which need not fit the scenario as it is now. */
export function parseStartingLists(name: string, bytes: Uint8Array): Promise<NamedLists> {
  return naming(name, () => listsInResult(parseJson(decodeText(bytes))));
}

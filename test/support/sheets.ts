import type { Scenario } from '@shared/scenario/schema';
import { pasted } from '@renderer/ui/grid/paste';
import { writeEntries, type Sheet } from '@renderer/ui/grid/sheet';

export type Make = (scenario: Scenario, around: { base: Scenario; inCase: boolean }) => Sheet;

/** What pasting at one cell would do. */
export function planPaste(make: Make, scenario: Scenario, text: string, row = 0, key = 'id', inCase = false) {
  const sheet = make(scenario, { base: scenario, inCase });
  const onward = {
    rows: [...sheet.rows.slice(row), ...(sheet.canAdd ? [0] : [])],
    columns: sheet.columns.slice(sheet.columns.findIndex((column) => column.key === key)),
  };
  const plan = pasted(text, sheet, { rows: onward.rows.slice(0, 1), columns: onward.columns.slice(0, 1) }, onward);
  return {
    ...plan,
    written: () => writeEntries(sheet, scenario, plan.entries),
    renamed: () => writeEntries(sheet, scenario, plan.renaming!.entries),
  };
}

export const paste = (...given: Parameters<typeof planPaste>) => planPaste(...given).written();

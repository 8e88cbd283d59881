/** A command does what its flags say, whatever the app was set to when it saved the file. It says so where they differ. */
import type { Scenario, Settings } from '@shared/scenario/schema';
import { settingsOf, usesBook } from '@shared/scenario/subject';
import { plural } from '@shared/text/format';

interface SettingFlags extends Settings {
  /** With given lists nothing is solved, and with saved ones the file's periods are followed. */
  lists?: string;
  vary?: string;
}

export function unusedSettings(base: Scenario, flags: SettingFlags): string[] {
  const { divert, maxChanges, changeDepth, realLife, allChanges } = settingsOf(base);
  const solves = flags.lists === undefined;
  const oneBook = base.settings?.periods && usesBook(base) && !flags.realLife && flags.lists !== 'saved';
  const saved: Record<keyof Settings, false | undefined | [what: string, flag: string]> = {
    realLife: realLife && ['real life', '--real-life'],
    periods: oneBook && ['one book for all periods', '--periods'],
    divert: solves && divert && ['mutual aid', '--divert'],
    maxChanges: solves &&
      flags.vary !== 'changes' &&
      maxChanges !== undefined && [`at most ${plural(maxChanges, 'changed list')}`, `--max-changes ${maxChanges}`],
    changeDepth: solves &&
      changeDepth !== undefined && [
        `changes counted in the first ${plural(changeDepth, 'place')}`,
        `--change-depth ${changeDepth}`,
      ],
    allChanges: solves && allChanges && flags.realLife && ['the best lists however many change', '--all-changes'],
  };
  return (Object.keys(saved) as (keyof Settings)[]).flatMap((name) => {
    const setting = saved[name];
    if (!setting || flags[name] !== undefined) return [];
    return `The file is set to ${setting[0]}, which this command does not use. Add ${setting[1]} to use it.`;
  });
}

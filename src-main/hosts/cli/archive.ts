/** `archive`: old revisions, out of a scenario and into a file of their own. */
import { basename, extname } from 'node:path';
import type { Command } from 'commander';
import { ARCHIVE_REMEDY, archiveOf, oldRevisions, revisionRange, withoutArchived } from '@shared/cards/archive';
import { today } from '@shared/cards/cards';
import { inForceOn } from '@shared/cards/revisions';
import { inputError } from '@shared/errors';
import type { Scenario } from '@shared/scenario/schema';
import { LIMITS } from '@shared/scenario/size-limits';
import { scenarioBytes } from '@main/files/scenario-file';
import * as args from './arguments';
import { outputFormat } from './given-files';
import { openFile, writeScenario } from './scenario-output';
import { print, printJson, warn } from './terminal';

interface Flags {
  case?: string;
  output?: string;
  keep?: number;
  json?: boolean;
}

/** The least that a revision is taken to weigh, as a share of the one before. */
const NEXT_REVISION_SHARE = 0.9;

/** A file with no room for it can be refused before the solve. */
export function checkRoomForRevision(base: Scenario): void {
  const { revisions = [] } = base;
  if (revisions.length < 2) return;
  const next = NEXT_REVISION_SHARE * revisions[revisions.length - 1].cards.length;
  if (scenarioBytes({ ...base, results: undefined }).length + next > LIMITS.fileBytes)
    throw inputError(
      `Another revision would take the scenario over ${LIMITS.fileBytes / 1e6} MB, so it could not be opened again. ${ARCHIVE_REMEDY}`,
    );
}

async function archive(file: string, flags: Flags): Promise<void> {
  if (flags.output !== undefined) await outputFormat(flags.output, args.SCENARIO_FORMATS);
  const { base, isAt, save } = await openFile(file, true, flags.case);
  const moved = oldRevisions(base, today(), flags.keep);
  if (moved.length === 0)
    throw inputError(
      flags.keep === undefined && (base.revisions?.length ?? 0) > 1
        ? `${file} has no revision older than the one in force. To move all but the latest, add --keep 1.`
        : `${file} has no old revision to move, since the latest ${(flags.keep ?? 1) > 1 ? `${flags.keep} stay` : 'always stays'}.`,
    );
  const range = revisionRange(moved);
  const output =
    flags.output ?? `${file.slice(0, file.length - extname(file).length)}.${range.replaceAll(' ', '-')}.runcard`;
  if (await isAt(output)) throw inputError(`The archive cannot be ${file} itself; give -o another name.`);
  // The archive is on the disk before the scenario lets go of anything.
  const warnings = await writeScenario(output, archiveOf(base, moved));
  warnings.push(...(await save(withoutArchived(base, moved, basename(output)))));
  const inForce = moved.find((revision) => revision === inForceOn(base, today()));
  const caution = inForce ? [`Revision ${inForce.number} is still in force, and now prints only from ${output}.`] : [];
  warn(caution);
  if (flags.json)
    return printJson({
      archive: output,
      moved: moved.map(({ number }) => number),
      warnings: [...warnings, ...caution],
    });
  print(`Moved ${range} to ${output}. To reprint one, give that file to "cards --revision N".`);
}

export function addArchiveCommand(program: Command): void {
  args
    .scenarioCommand(program, 'archive', 'move old revisions to a file that still reprints them', [
      'archive county.runcard',
      'archive county.runcard --keep 3 -o old.runcard',
    ])
    .option('--keep <n>', 'revisions that stay (default: the one in force, and later ones)', args.wholeNumber(1, 1e6))
    .option('-o, --output <file>', 'the archive (default: beside the scenario, named for its revisions)')
    .addOption(args.jsonOption())
    .action(archive);
}

/** `route`. */
import { Option, type Command } from 'commander';
import { inputError, naming } from '@shared/errors';
import { roadChangeWords, withRoadChange } from '@shared/roads/changes';
import { fitWords, roadsSummary, routedWords, WHERE_TO_GET_ROADS, type RoadReport } from '@shared/roads/report';
import { applyCase } from '@shared/scenario/cases';
import { KMH_RANGE } from '@shared/scenario/road-fields';
import type { Scenario } from '@shared/scenario/schema';
import { flawsOf } from '@shared/scenario/validate';
import { remoteWarnings } from '@main/features/roads/remote';
import { findRemotePlaces, routeRegion } from '@main/features/roads/route-region';
import { openSource } from '@main/files/sources';
import type { JobContext } from '@main/workers/context';
import { each, jsonOption, numberFrom, SCENARIO_FORMATS, scenarioCommand } from './arguments';
import { outputFormat } from './given-files';
import { openFile, saveEdit, type OpenFile } from './scenario-output';
import { print, printJson, warn } from './terminal';

interface RouteFlags {
  case?: string;
  roads?: string;
  uniformKmh?: number;
  close?: string[];
  keepMeasured?: boolean;
  fit?: boolean;
  output: string;
  json?: boolean;
}

interface Routed {
  scenario: Scenario;
  report: RoadReport;
}

function withClosures(scenario: Scenario, names: string[] = []): Scenario {
  const isClosed = (sofar: Scenario, name: string): boolean =>
    Object.values(sofar.roadChanges ?? {}).some(({ road, speedShare }) => road === name && !speedShare);
  return names.reduce((sofar, road) => (isClosed(sofar, road) ? sofar : withRoadChange(sofar, { road })), scenario);
}

async function routed(scenario: Scenario, flags: RouteFlags, context: JobContext): Promise<Routed> {
  const { roadChanges } = withClosures(scenario, flags.close);
  const { roads, travel, report } = await routeRegion(
    {
      scenario,
      extract: flags.roads === undefined ? undefined : await openSource(flags.roads),
      settings: { uniformKmh: flags.uniformKmh },
      roadChanges,
      keepMeasured: flags.keepMeasured === true,
      // Speeds that the region already has may be the planner's, so only a new extract fits them unasked.
      fit: flags.fit ?? (flags.roads !== undefined && !scenario.roads?.speedsKmh && 'if-logged'),
    },
    context,
  );
  return { scenario: { ...scenario, travel, roadChanges, roads }, report };
}

/** The roads belong to the whole file, so they go to its base. Only the closures go into the case. */
async function routedInCase(
  opened: OpenFile,
  caseId: string,
  flags: RouteFlags,
  context: JobContext,
): Promise<Routed & { base: Scenario }> {
  const routesBase = flags.roads !== undefined || flags.uniformKmh !== undefined || flags.fit === true;
  const whole = routesBase ? await routed(opened.base, { ...flags, close: [] }, context) : undefined;
  const base = whole?.scenario ?? opened.base;
  const scenario = withClosures(applyCase(base, caseId), flags.close);
  const remote = await findRemotePlaces(scenario, context);
  return { base, scenario, report: { routed: 0, kept: 0, ...whole?.report, remote, warnings: remoteWarnings(remote) } };
}

function summary({ scenario: { roads, roadChanges = {} }, report }: Routed, output: string): string {
  const speeds = roads?.uniformKmh
    ? `Every road is driven at ${roads.uniformKmh} km/h.`
    : roads?.fit
      ? fitWords(roads.fit)
      : roads?.speedsKmh
        ? 'The speeds are the scenario’s own.'
        : 'The speeds are Runcard’s usual ones, and have not been checked against any of your drives.';
  return [
    `${roads ? roadsSummary(roads) : ''}${roads?.credit ? ` (${roads.credit})` : ''}.`,
    ...Object.values(roadChanges).map((change) => `${roadChangeWords(change)}.`),
    speeds,
    ...(report.routed + report.kept > 0 ? [routedWords(report)] : []),
    `Wrote ${output}.`,
  ].join('\n');
}

async function route(file: string, flags: RouteFlags, context: JobContext): Promise<void> {
  await outputFormat(flags.output, SCENARIO_FORMATS);
  const opened = await openFile(file, true, flags.case);
  if (flags.roads === undefined && !opened.base.roads)
    throw inputError(`${file} has no roads; name an OpenStreetMap extract with --roads. ${WHERE_TO_GET_ROADS}`);
  if (flags.close?.some((name) => name.trim() === '' || name.length > 500))
    throw inputError('--close needs the name of a road, of at most 500 characters.');
  if (flags.fit && flags.uniformKmh !== undefined)
    throw inputError('--fit finds the speeds and --uniform-kmh sets them; give only one.');
  let result: Routed;
  if (flags.case !== undefined && (await opened.isAt(flags.output))) {
    const { base, ...rest } = await routedInCase(opened, flags.case, flags, context);
    result = rest;
    await saveEdit({ ...opened, base }, flags.case, result.scenario, flags.output);
  } else {
    const shown = flags.case === undefined ? opened.base : await naming(file, () => applyCase(opened.base, flags.case));
    result = await routed(shown, flags, context);
    await opened.save(result.scenario, flags.output);
  }
  const warnings = [
    ...result.report.warnings,
    ...flawsOf(result.scenario)
      .slice(0, 5)
      .map(({ message }) => message),
  ];
  warn(warnings);
  if (flags.json) printJson({ ...result.report, warnings, roads: result.scenario.roads });
  else print(summary(result, flags.output));
}

export function addRouteCommand(program: Command, job: () => JobContext): void {
  scenarioCommand(program, 'route', 'work out travel times on the roads of an OpenStreetMap extract', [
    'route county.runcard --roads state.osm.pbf -o routed.runcard',
    'route routed.runcard --close "Mill Bridge" -o closed.runcard',
  ])
    .option('--roads <file>', 'an .osm.pbf, .osm or .osm.gz file (default: the roads that the scenario has)')
    .option('--close <name>', 'shut every road of this name or number; may be repeated', each)
    .addOption(
      new Option('--uniform-kmh <n>', 'drive every road, and the way to it, at this one speed').argParser(
        numberFrom(KMH_RANGE.least, KMH_RANGE.most),
      ),
    )
    .option(
      '--fit',
      'fit the speeds to the log’s trips, or else to the measured times (default: only to a log, with --roads)',
    )
    .option('--no-fit', 'leave the speeds as they are')
    .option('--keep-measured', 'keep the times that were measured or typed, and route only the rest')
    .requiredOption('-o, --output <file>', 'the scenario to write, with its roads inside it')
    .addOption(jsonOption())
    .action((file: string, flags: RouteFlags) => route(file, flags, job()));
}

/** What each call's input must be. Nothing from the page is trusted. */
import { z } from 'zod';
import type { CallName, Input } from '@shared/api';
import { CARD_FORMATS, LAYOUTS, PAPERS, SHAPES } from '@shared/cards';
import { problemsError } from '@shared/errors';
import { FORMULATIONS, MODELS, POLICIES, SOLVERS } from '@shared/result';
import { isRecord } from '@shared/scenario/places';
import { LIMITS, listsSchema, type Scenario } from '@shared/scenario/schema';
import { checkShape } from '@shared/scenario/shape';
import { validateScenario } from '@shared/scenario/validate';
import { FEWEST_CALLS, MOST_CALLS, MOST_SEED } from '@shared/simulation';

const nothing = z.object({});
const flag = z.boolean().optional();
const scenario = z.custom<Scenario>(isRecord);
const upload = z.object({ name: z.string().max(300), base64: z.string().max(1.4 * LIMITS.fileBytes) });
const source = z.union([z.enum(['closest', 'current']), listsSchema]);
const withLists = { scenario, lists: listsSchema };
const modelOptions = { divert: flag, model: z.enum(MODELS).optional(), formulation: z.enum(FORMULATIONS).optional() };
const cardOptions = z.object({
  paper: z.enum(PAPERS),
  layout: z.enum(LAYOUTS),
  depth: z.int().min(1).max(LIMITS.units),
  shape: z.enum(SHAPES),
  date: z.iso.date(),
});

const INPUTS: { [Name in CallName]: z.ZodType<Input<Name>> } = {
  overview: nothing,
  chooseFile: nothing,
  study: nothing,
  studyRunTimes: nothing,
  openFile: z.object({ id: z.string() }),
  openExample: z.object({ id: z.string() }),
  openUpload: upload,
  saveExport: upload,
  saveScenario: z.object({ scenario, name: z.string().min(1).max(200), replace: z.boolean() }),
  solve: z.object({
    scenario,
    options: z.object({
      ...modelOptions,
      policy: z.enum(POLICIES).optional(),
      solver: z.enum(SOLVERS).optional(),
      gap: z.number().min(0).max(1).optional(),
      timeLimitSeconds: z.number().positive().optional(),
      start: listsSchema.optional(),
    }),
  }),
  simulate: z.object({
    scenario,
    lists: source,
    against: source.optional(),
    options: z.object({
      calls: z.int().min(FEWEST_CALLS).max(MOST_CALLS).optional(),
      seed: z.int().min(0).max(MOST_SEED).optional(),
      queue: flag,
      lognormal: flag,
      scatter: flag,
      weekly: flag,
      shifts: flag,
    }),
  }),
  inspect: z.object({ ...withLists, divert: z.boolean() }),
  dispatchIn: z.object({
    ...withLists,
    divert: z.boolean(),
    busy: z.record(z.string(), z.object({ zone: z.string(), priority: z.string() })),
  }),
  drawCards: z.object({ ...withLists, options: cardOptions, from: z.int().min(0), count: z.int().min(0) }),
  exportCards: z.object({ ...withLists, options: cardOptions, format: z.enum(CARD_FORMATS) }),
  exportModel: z.object({
    scenario,
    options: z.object({
      ...modelOptions,
      format: z.enum(['lp', 'mps']),
      policy: z.enum(['list', 'unrestricted']).optional(),
    }),
  }),
};

export function isCallName(name: unknown): name is CallName {
  return typeof name === 'string' && Object.hasOwn(INPUTS, name);
}

/** Returns the value itself: a parsed copy would lose ids such as `__proto__`. */
export function checkInput<Name extends CallName>(name: Name, value: unknown): Input<Name> {
  const { problems } = checkShape(INPUTS[name], value);
  if (problems.length > 0) throw problemsError(problems);
  if (isRecord(value) && 'scenario' in value) validateScenario(value.scenario);
  return value as Input<Name>;
}

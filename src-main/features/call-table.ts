/** What a call is made of: the schema of its input, since nothing from the page is trusted, and its handler. */
import { z } from 'zod';
import type { CallName, Input, Output } from '@shared/calls/api';
import { FORMULATIONS, MODELS } from '@shared/results/result';
import { isRecord } from '@shared/scenario/places';
import { listsSchema, type Scenario } from '@shared/scenario/schema';
import { LIMITS } from '@shared/scenario/size-limits';
import type { Library } from '@main/files/library';
import type { Answers } from './solve/answers';
import type { JobContext } from '@main/workers/context';

/** The system's dialogs. Those for files give a path, or undefined when they are dismissed. */
export interface Dialogs {
  open(): Promise<string | undefined>;
  save(suggestedName: string): Promise<string | undefined>;
  /** Settles when the page has been sent to the printer, or the dialog dismissed. */
  print(paper: Input<'printPage'>['paper']): Promise<void>;
}

export interface Host {
  library: Library;
  resources: string;
  answers: Answers;
  /** Only the desktop has them. */
  dialogs: Dialogs | undefined;
}

export type CallTable<Names extends CallName> = {
  [Name in Names]: {
    input: z.ZodType<Input<Name>>;
    handle(input: Input<Name>, context: JobContext, host: Host): Promise<Output<Name>>;
  };
};

export const nothing = z.object({});
export const flag = z.boolean().optional();
/** The gateway puts any field called `scenario` through the scenario validator. */
export const scenario = z.custom<Scenario>(isRecord);
/** And any called `draft` through the first stage of it. */
export const draft = scenario;
export const subject = { scenario, caseId: z.string().optional(), periods: flag };
export const upload = z.object({ name: z.string().max(300), base64: z.string().max(1.4 * LIMITS.fileBytes) });
export const listsSource = z.union([z.enum(['closest', 'current']), listsSchema]);
export const withLists = { scenario, lists: listsSchema };
export const modelOptions = {
  divert: flag,
  model: z.enum(MODELS).optional(),
  formulation: z.enum(FORMULATIONS).optional(),
};

export function base64(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength).toString('base64');
}

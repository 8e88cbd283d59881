/** The kinds of value that the parts of the scenario schema share. */
import { z } from 'zod';

export const id = z.string().min(1).max(200);
export const name = z.string().max(500).optional();
export const amount = z.number().min(0).max(1e6);
export const duration = z.number().positive().max(1e6);
export const share = z.number().min(0).max(1);

export const table = <T extends z.ZodType>(value: T): z.ZodRecord<z.ZodString, z.ZodRecord<z.ZodString, T>> =>
  z.record(z.string(), z.record(z.string(), value));

export const listsSchema = table(z.array(z.string()));

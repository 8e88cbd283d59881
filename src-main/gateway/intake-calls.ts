import type { IntakeCalls } from '@shared/calls/intake';
import type { CallTable } from './call-table';

export const INTAKE_CALLS: CallTable<keyof IntakeCalls> = {};

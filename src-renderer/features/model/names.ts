/** Calls and dispatches in words. A bare id gets its noun, since "3" alone could be a unit or a zone. */
import type { Call, Sent } from '@shared/results/inspection';
import type { Scenario } from '@shared/scenario/schema';

export function callName({ zones, priorities }: Scenario, call: Call): string {
  const zone = zones.find(({ id }) => id === call.zone)?.name ?? `zone ${call.zone}`;
  return `${priorities.find(({ id }) => id === call.priority)?.name ?? `priority ${call.priority}`} call in ${zone}`;
}

export function sentName({ units }: Scenario, sent: Sent): string {
  return sent === null ? 'mutual aid' : (units.find(({ id }) => id === sent)?.name ?? `unit ${sent}`);
}

/** How a network passes between a scenario's file, the main process and its workers. The window never sees it. */
import { inputError } from '@shared/errors';
import { useRerouter } from '@shared/roads/routed-times';
import type { Scenario } from '@shared/scenario/schema';
import { heldNetwork, hold, idOfNetwork, type HeldNetworks } from './held';
import { DAMAGED_NETWORK } from './pack';
import { rerouteNow } from './rerouting';

/** From here on, a case that is applied on this thread gets its routed times. */
export function adoptNetworks(networks: HeldNetworks): void {
  for (const [id, packed] of networks) hold(id, packed);
  useRerouter(rerouteNow);
}

/** Gives the id by which a scenario names it. */
export function keepNetwork(packed: Uint8Array): string {
  const id = idOfNetwork(packed);
  adoptNetworks(new Map([[id, packed]]));
  return id;
}

/** A scenario as it was read from its file, with its network kept here in place of in it. */
export function withoutNetwork(scenario: Scenario): Scenario {
  if (!scenario.roads) return scenario;
  const { network = '', ...roads } = scenario.roads;
  const packed = Buffer.from(network, 'base64');
  if (idOfNetwork(packed) !== roads.id) throw inputError(DAMAGED_NETWORK);
  adoptNetworks(new Map([[roads.id, packed]]));
  return { ...scenario, roads };
}

/** A scenario as its file holds it. The network comes last, where it is least in a reader's way. */
export function withNetwork({ roads, ...rest }: Scenario): Scenario {
  return roads
    ? { ...rest, roads: { ...roads, network: roads.network ?? Buffer.from(heldNetwork(roads.id)).toString('base64') } }
    : rest;
}

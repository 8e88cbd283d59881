/** What the figures rest on, in the words of the brief and the report. */
import type { Scenario } from '../scenario/schema';
import { estimatedCells } from '../scenario/travel-estimate';
import { count, fixed, plural } from '../text/format';

export const inMinutes = (value: number): string => `${Number(fixed(value, 1))} min`;

function travelWords(scenario: Scenario): string {
  const { travel, stations, zones } = scenario;
  if (!travel) return 'There are no travel times: tables give every score and busy time.';
  if (travel.kind === 'distance')
    return `Travel times are estimates from distance, at ${travel.speedKmh} km/h on roads ${travel.detour ?? 1} times the straight line${travel.minutes ? ', except where a time was given' : ''}.`;
  if (scenario.roads)
    return `Travel times are routed on roads${scenario.roads.credit ? ` (${scenario.roads.credit})` : ''}, except any that were measured and kept.`;
  const guessed = estimatedCells(scenario);
  return `Travel times come from a table${guessed > 0 ? `, in which ${count(guessed)} of ${count(stations.length * zones.length)} are estimates` : ''}.`;
}

export function regionSentences(scenario: Scenario): string[] {
  const { units, stations, zones, callHandlingMinutes, turnoutMinutes = 0 } = scenario;
  const clock =
    callHandlingMinutes === undefined
      ? 'when a unit is sent'
      : `when the call is answered, and includes ${inMinutes(callHandlingMinutes)} of call handling`;
  const ownTargets = zones.filter((zone) => zone.targetMinutes).length;
  return [
    `${plural(units.length, 'unit')} at ${plural(stations.length, 'station')} ${units.length === 1 ? 'serves' : 'serve'} ${plural(zones.length, 'zone')}.`,
    `The clock starts ${clock}. Turnout takes ${inMinutes(turnoutMinutes)}.`,
    travelWords(scenario),
    ...(ownTargets > 0 ? [`Zones with a target of their own: ${count(ownTargets)}.`] : []),
  ];
}

/** The limits of the paper's model; or given what real life says, of its simulation. */
export function limitsOf(life?: { journeys: boolean }): string[] {
  const method = life
    ? [
        'The figures come from simulated calls, which wait in a queue when no unit is free. Busy and travel times scatter, and demand and shifts follow the hours of the week where the region gives them. Weather and major incidents are not in them.',
        life.journeys
          ? 'Each call takes one unit, which is followed to the scene, the hospital and home, and can be sent from the road.'
          : 'Each call takes one unit, which sets out from its station and is not sent from the road.',
      ]
    : [
        'Calls arrive at random, at a steady mean rate. Peaks of the day, shifts, weather and major incidents are not in these figures, unless a case stands for them.',
        'Each call takes one unit, which sets out from its station and is free again when its mean busy time has passed. Units are not moved up to cover, or sent from the road.',
        'A call that finds no unit on its list free goes to mutual aid and counts as not on time. No call waits in a queue.',
        'Travel times are fixed means to one point in each zone. Real times scatter, so real on-time shares are less sharp near a target. Differences between sets of lists are more reliable than the shares themselves.',
      ];
  return [
    ...method,
    'The score weighs the priorities against each other. Those weights are a judgement, and other weights give other lists.',
    'Runcard is a planning aid, not a live dispatch system. Lists need clinical approval before they go into service.',
  ];
}

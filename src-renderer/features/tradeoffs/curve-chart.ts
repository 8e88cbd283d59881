/** A curve as a chart: gain against changed lists, or calls on time against extra response. */
import { limitName, type Curve, type CurvePoint } from '@shared/results/curves';
import { nameOf, own } from '@shared/records';
import type { Scenario } from '@shared/scenario/schema';
import type { ChartSpec } from '@renderer/ui/ChartCanvas.vue';

/** `picked` is the point in force. `now` stands for the lists in use, where they are not that point. */
export function curveChart({ priorities }: Scenario, curve: Curve, picked: number, now?: CurvePoint): ChartSpec {
  const { vary, from, points } = curve;
  const [urgent] = priorities;
  const onTime = (point: CurvePoint): number | null => own(point.onTimeCallsPerYear, urgent.id) ?? null;
  const inCalls = vary === 'extra-minutes' && points.every((point) => onTime(point) !== null);
  const at = (point: CurvePoint): { x: number; y: number } => ({
    x: vary === 'changes' ? point.changedLists : (point.extraResponseMinutes ?? 0),
    y: inCalls ? (onTime(point) ?? 0) : point.gainPercent,
  });
  const xAxis = vary === 'changes' ? 'Lists changed' : 'Extra mean response over all calls, minutes';
  const yAxis = inCalls
    ? `${nameOf(urgent)} on time, a year`
    : `Score against ${from === 'current' ? 'today' : 'closest-first'}, %`;
  return {
    kind: 'line',
    title: `${yAxis}, by ${xAxis.toLowerCase()}. The table below has the figures.`,
    xAxis,
    yAxis,
    markers: true,
    picked,
    names: points.map(({ limit }) => limitName(vary, limit)),
    series: [
      { name: 'The best under each limit', values: points.map(at) },
      ...(now ? [{ name: 'Your lists now', values: [at(now)] }] : []),
    ],
  };
}

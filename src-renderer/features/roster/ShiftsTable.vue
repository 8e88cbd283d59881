<script setup lang="ts">
/** Each unit's shifts, as text to type and as a bar across the week. */
import { toFailure } from '@shared/errors';
import { nameOf } from '@shared/records';
import { duties, unitHoursAWeek, WEEK_MINUTES } from '@shared/scenario/roster';
import { DAYS, type Scenario, type Unit } from '@shared/scenario/schema';
import { useRegion } from '@renderer/features/region/store';
import { readShifts, shiftsText } from '@renderer/ui/grid/parse';
import SettledInput from '@renderer/ui/SettledInput.vue';
import { useUi } from '@renderer/ui/store';

const USUAL_SHIFTS = ['07:00–19:00', '19:00–07:00', '10:00–22:00', 'mon-fri 08:00–16:00'];

defineProps<{ scenario: Scenario }>();
const [region, ui] = [useRegion(), useUi()];

function setShifts(unit: Unit, text: string): void {
  try {
    const shifts = readShifts(text);
    region.editShown(`Change the shifts of ${nameOf(unit)}`, (shown) => ({
      ...shown,
      units: shown.units.map((other) => (other.id === unit.id ? { ...other, shifts } : other)),
    }));
  } catch (error) {
    ui.notify('error', `The shifts of ${nameOf(unit)} were not changed. ${toFailure(error).message}`);
  }
}

/** A shift that runs past Sunday midnight is drawn at both ends of the week. */
function bars({ shifts }: Unit): [start: number, minutes: number][] {
  const spells = shifts?.flatMap(duties) ?? [[0, WEEK_MINUTES]];
  return spells.flatMap(([start, minutes]) => [
    [start, minutes],
    [start - WEEK_MINUTES, minutes],
  ]);
}
</script>

<template>
  <section class="panel shifts" aria-label="Shifts">
    <div class="scroll">
      <table class="figures">
        <thead>
          <tr>
            <th class="text">Unit</th>
            <th class="text">Shifts</th>
            <th class="week">
              <span v-for="day in DAYS" :key="day">{{ day }}</span>
            </th>
            <th>Hours a week</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="unit in scenario.units" :key="unit.id">
            <th>{{ nameOf(unit) }}</th>
            <td class="text">
              <SettledInput
                :value="shiftsText(unit.shifts) ?? ''"
                :aria-label="`Shifts of ${nameOf(unit)}`"
                placeholder="Always"
                list="usual-shifts"
                @commit="setShifts(unit, $event)"
              />
            </td>
            <td>
              <svg :viewBox="`0 0 ${WEEK_MINUTES} 1`" preserveAspectRatio="none" aria-hidden="true">
                <rect v-for="([x, width], k) in bars(unit)" :key="k" :x :width height="1" />
              </svg>
            </td>
            <td>{{ Number(unitHoursAWeek([unit]).toFixed(1)) }}</td>
          </tr>
        </tbody>
      </table>
    </div>
    <datalist id="usual-shifts"><option v-for="text in USUAL_SHIFTS" :key="text" :value="text" /></datalist>
    <p class="muted padded">
      Type a shift as 07:00–19:00, or several as mon-fri 07:00–19:00; sat 09:00–17:00. To paste a whole roster from a
      spreadsheet, use the On duty column under Units.
    </p>
  </section>
</template>

<style scoped>
.shifts {
  display: grid;
  grid-template-rows: minmax(0, 1fr) auto;
}

input {
  width: 100%;
  min-width: 150px;
}

table.figures thead th.week {
  width: 36%;
  text-align: center;
  text-transform: capitalize;
  white-space: nowrap;
}

.week span {
  display: inline-block;
  width: calc(100% / 7);
  min-width: 28px;
}

svg {
  display: block;
  width: 100%;
  height: 14px;
  border-radius: 2px;
  background: var(--sunken);
  fill: var(--accent);
}
</style>

import type { Scenario } from '@shared/scenario/schema';
import { tinyScenario } from './scenarios';

export const SCRIPT = '<script>document.title="run"</script>';

/** Names and ids that a page, a spreadsheet or a JavaScript object might take for something else. */
export function awkwardScenario(): Scenario {
  const scenario = tinyScenario(11, 'constant', 5, 5);
  scenario.name = SCRIPT;
  scenario.mutualAidContact = '<b>Ōtāhuhu</b> & Ελλάδα';
  ['=1+1', "'=1+1", '__proto__', '007', '@a,"b"'].forEach((id, j) => (scenario.units[j].id = id));
  ['__proto__', 'constructor', '-2+3', SCRIPT, '1e3'].forEach((id, z) => (scenario.zones[z].id = id));
  ['Łódź', 'Θεσσαλονίκη', 'Київ', '=HYPERLINK("x")'].forEach((name, z) => (scenario.zones[z].name = name));
  scenario.stations[0].name = '<img src=x onerror=alert(1)>';
  return scenario;
}

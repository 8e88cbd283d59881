import { partsOf, type Part } from '@renderer/shell/part';
import { useEditor } from './editor-store';
import { PARTS, type Tab } from './part-table';
import { doubtsAbout, problemOf } from './problems';
import { useRegion } from './store';

const IMPORT: Part = { label: 'Import', view: 'import' };

export function regionParts(): Part[] {
  const { shown, flaws } = useRegion();
  if (!shown) return [IMPORT];
  const problems = [...flaws.map((flaw) => problemOf(shown, flaw)), ...doubtsAbout(shown)];
  const labels = Object.fromEntries(Object.entries(PARTS).map(([id, { label }]) => [id, label]));
  const sheets = partsOf<'tab', Tab>('region', useEditor(), 'tab', labels).map((part) => ({
    ...part,
    count: PARTS[part.id].count?.(shown),
    hasProblem: problems.some(({ tab }) => tab === part.id),
  }));
  return [...sheets, { ...IMPORT, startsGroup: true }];
}

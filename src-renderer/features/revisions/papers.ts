/** Prints or saves the change pack of the comparison in view, or the brief that opens it. */
import { computed, reactive, ref } from 'vue';
import type { Input } from '@shared/calls/api';
import { printOptionsOf, today, type PackFormat } from '@shared/cards/cards';
import type { PackPart } from '@shared/cards/changes';
import { fileName } from '@renderer/api/files';
import { createJob, type Job } from '@renderer/api/job';
import { saveOutput } from '@renderer/features/cards/exports';
import { useRegion } from '@renderer/features/region/store';
import { usePrinter } from '@renderer/ui/printing';
import { useService } from './store';

export interface Papers {
  printing: Job<'drawPack'>;
  /** For the verdict and the reasons, without which no paper is made. */
  waiting: boolean;
  idle: boolean;
  input(): Promise<Input<'drawPack'> | null>;
  print(): Promise<void>;
  save(format: PackFormat, shownWarnings?: string[]): Promise<void>;
}

export function usePapers(part: PackPart): Papers {
  const [region, service] = [useRegion(), useService()];
  const name = part === 'brief' ? 'brief' : 'change pack';
  const printing = createJob('drawPack', `Laying out the ${name}`);
  const exporting = createJob('exportPack', `Writing the ${name}`);
  const waiting = ref(false);

  async function input(): ReturnType<Papers['input']> {
    waiting.value = true;
    const request = await service.whenReady(part === 'pack');
    waiting.value = false;
    return request && { ...request, part, options: { ...printOptionsOf(service.print), shape: 'long', date: today() } };
  }

  async function print(): Promise<void> {
    const asked = await input();
    if (asked && (await printing.run(asked))) service.tick('brief', service.later);
  }

  async function save(format: PackFormat, shownWarnings?: string[]): Promise<void> {
    const [asked, { later }] = [await input(), service];
    const file = fileName(region.base?.name, ` ${later ? `revision ${later.number}` : 'draft'} ${name}.${format}`);
    const saved = asked && (await saveOutput(file, exporting, exporting.run({ ...asked, format }), shownWarnings));
    if (saved && format === 'pdf') service.tick('brief', later);
  }

  usePrinter(print);
  const idle = computed(() => service.request !== null && !waiting.value && !printing.running && !exporting.running);
  return reactive({ printing, waiting, idle, input, print, save });
}

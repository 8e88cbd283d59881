import type { Command } from 'commander';
import type { JobContext } from '../jobs/context';

export function addExplainCommands(_program: Command, _job: () => JobContext): void {}

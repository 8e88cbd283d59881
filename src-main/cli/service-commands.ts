import type { Command } from 'commander';
import type { JobContext } from '../jobs/context';

export function addServiceCommands(_program: Command, _job: () => JobContext): void {}

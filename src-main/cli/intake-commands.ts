import type { Command } from 'commander';
import type { JobContext } from '../jobs/context';

export function addIntakeCommands(_program: Command, _job: () => JobContext): void {}

#!/usr/bin/env node
/** The `runcard` command. It runs under plain Node, with no Electron. */
import { Services } from '@main/workers/threads';

const threads = Number(process.env.RUNCARD_THREADS);
const services = new Services(__dirname, Number.isInteger(threads) && threads > 0 ? threads : undefined);

// The workers load while the commands do.
services.runner.warm();
void import('./program').then(({ runProgram }) => runProgram(services));

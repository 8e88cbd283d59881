// `npm start`: runs `runcard app` in the folder where the user typed it, which npm has left.
import { createRequire } from 'node:module';

if (process.env.INIT_CWD) process.chdir(process.env.INIT_CWD);
process.argv.splice(2, 0, 'app');
createRequire(import.meta.url)('../out/main/runcard.js');

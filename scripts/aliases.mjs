// The names by which the source imports its three parts. tsconfig.json has the same.
import { resolve } from 'node:path';

export const alias = {
  '@shared': resolve('src-shared'),
  '@main': resolve('src-main'),
  '@renderer': resolve('src-renderer'),
};

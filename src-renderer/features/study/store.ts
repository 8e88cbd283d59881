/** The paper's study, computed once it is first looked at. */
import { defineStore } from 'pinia';
import { createJob } from '@renderer/api/job';

export const useStudy = defineStore('study', () => {
  const job = createJob('study', 'Solving the 125 scenarios');
  const runTimes = createJob('studyRunTimes', 'Timing the solver');
  void job.run({});
  return { job, runTimes };
});

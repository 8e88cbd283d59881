/** What a scenario holds for putting cards into service. */
import { z } from 'zod';

export const serviceFields = {
  mutualAidContact: z.string().max(200).optional(),
};

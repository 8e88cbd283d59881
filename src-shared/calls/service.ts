/** Cards, and putting them into service. */
import type { WithLists } from '../api';
import type { CardFormat, CardOptions, DrawnPages } from '../cards';

export interface ServiceCalls {
  drawCards: [WithLists & { options: CardOptions; from: number; count: number }, DrawnPages];
  exportCards: [WithLists & { options: CardOptions; format: CardFormat }, { base64: string; warnings: string[] }];
}

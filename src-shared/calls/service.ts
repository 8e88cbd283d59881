/** Cards, and putting them into service. */
import type { CardFormat, CardOptions, CardSource, DrawnPages } from '../cards';

export interface ServiceCalls {
  drawCards: [CardSource & { options: CardOptions; from: number; count: number }, DrawnPages];
  exportCards: [CardSource & { options: CardOptions; format: CardFormat }, { base64: string; warnings: string[] }];
}

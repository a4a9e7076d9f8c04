// The two answers that any forecast can give in place of its own.

/** `reason` completes "Git would refuse, because" or "No exact forecast:". */
export interface Doubt {
  kind: 'refused' | 'unknown';
  reason: string;
}

export const refused = (reason: string): Doubt => ({ kind: 'refused', reason });
export const unknown = (reason: string): Doubt => ({ kind: 'unknown', reason });

export const isDoubt = (answer: object): answer is Doubt => 'reason' in answer;

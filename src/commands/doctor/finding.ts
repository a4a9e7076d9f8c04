export interface Finding {
  /** A warning may get in the way; an error does. */
  level: 'ok' | 'warning' | 'error';
  text: string;
  remedy?: string;
}

export const ok = (text: string): Finding => ({ level: 'ok', text });
export const warning = (text: string, remedy: string): Finding => ({ level: 'warning', text, remedy });
export const error = (text: string, remedy?: string): Finding => ({ level: 'error', text, remedy });

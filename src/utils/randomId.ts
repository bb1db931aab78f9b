/** Unlikely to repeat, also in another tab. `crypto.randomUUID` is missing on pages without HTTPS. */
export const randomId = (): string => Math.random().toString(36).slice(2, 12)

export function readDraft<T>(key: string): T | undefined {
  return JSON.parse(localStorage.getItem(key) ?? 'null') ?? undefined
}

export const saveDraft = (key: string, values: unknown): void => localStorage.setItem(key, JSON.stringify(values))
export const deleteDraft = (key: string): void => localStorage.removeItem(key)

import type { Page } from 'playwright-core'

/** One dropzone on the page test/browser/pages/resumable.tsx. */
export interface Zone {
  transport:
    | 'endpoint'
    | 'endpointAdapter'
    | 'tus'
    | 's3'
    | 's3Callbacks'
    | 's3WithOwnComplete'
    | 'post'
    | 'presignedPost'
    | 'presignedPut'
  url: string
  /** The adapter's options. */
  options?: Record<string, unknown>
  props?: Record<string, unknown>
}

export interface Row {
  name: string
  status: string
  phase?: string
  percent: number
  key?: string
  response?: {
    id?: string
    type?: string
    verified?: boolean
    url?: string
    key?: string
    sha256?: string
    reply?: unknown
  }
  error?: { code: string; message: string; status?: number }
}

export type Command = 'pause' | 'resume' | 'cancel' | 'restart' | 'remove'

export const queryFor = (...zones: Zone[]): Record<string, string> => ({ zones: JSON.stringify(zones) })

export function driveZones(page: Page) {
  const rows = (): Promise<Row[]> => page.evaluate('rows()')
  return {
    rows,
    row: async (): Promise<Row | undefined> => (await rows())[0],
    pick: (paths: string | string[], zone = 0): Promise<void> =>
      page.locator('section').nth(zone).locator('input[type=file]').first().setInputFiles(paths),
    /** Commands the file of that name, or the first, and gives its row as it is then. */
    command: (command: Command, name?: string): Promise<Row | undefined> =>
      page.evaluate(`command(${JSON.stringify(command)}, ${JSON.stringify(name)})`),
  }
}

import { setTimeout as sleep } from 'node:timers/promises'
import type { Page } from 'playwright-core'
import { storedRecords } from '../storage/records'
import { driveZones, type Command, type Row } from '../storage/zonePage'
import { collectProblems, type OpenedPage } from '../support/openPage'
import { TRANSPORTS, type PlannedFile } from './files'

export interface FaultRow extends Row {
  id: string
  response?: Row['response'] & { id?: string }
  isOutOfRetries: boolean
}

/** A resume record, or a piece of a kept file with the number of its bytes. */
export interface StoredEntry {
  id: string
  state?: 'unfinished' | 'abandoned'
  name?: string
  resumeAs?: string
  bytes?: number
}

export type FaultPage = ReturnType<typeof driveFaultPage>

export const isOver = ({ status }: FaultRow): boolean => status === 'done' || status === 'aborted'

const PATIENCE = 60_000

/** Resolves with whether the condition came true. Only a run that has gone wrong waits to the end. */
export async function comesTrue(condition: () => Promise<boolean>): Promise<boolean> {
  for (const deadline = Date.now() + PATIENCE; Date.now() < deadline; await sleep(50))
    if (await condition()) return true
  return false
}

async function pickIn(tab: Page, files: PlannedFile[]): Promise<void> {
  for (const [zone, transport] of TRANSPORTS.entries()) {
    const paths = files.filter((file) => file.transport === transport).map(({ path }) => path)
    if (paths.length > 0) await driveZones(tab).pick(paths, zone)
  }
}

/** Drives test/browser/pages/faults.tsx, in the tab that the person is using. */
export function driveFaultPage(opened: OpenedPage) {
  const context = opened.page.context()
  const problemsByTab = [opened.problems]
  let tab = opened.page
  let otherTab: Page | undefined

  async function openOtherTab(): Promise<Page> {
    if (otherTab) return otherTab
    otherTab = await context.newPage()
    problemsByTab.push(collectProblems(otherTab))
    await otherTab.goto(tab.url())
    return otherTab
  }

  return {
    rows: () => driveZones(tab).rows() as Promise<FaultRow[]>,
    command: (command: Command, { id }: FaultRow) =>
      driveZones(tab).command(command, id) as Promise<FaultRow | undefined>,
    pick: (files: PlannedFile[]) => pickIn(tab, files),
    async stored(): Promise<StoredEntry[]> {
      const stores = await Promise.all(TRANSPORTS.map((key) => storedRecords(tab, key)))
      // A piece's key is its record's id and its index.
      return stores.flatMap(Object.entries).map(([key, value]) => ({ ...value, id: key.replace(/,\d+$/, '') }))
    },
    untilDatabasesExist: () =>
      comesTrue(() => tab.evaluate(`indexedDB.databases().then((all) => all.length === ${TRANSPORTS.length})`)),
    /** Whether localStorage has changes that IndexedDB did not take. */
    hasLastWords: (): Promise<boolean> =>
      tab.evaluate(`Object.keys(localStorage).some((item) => item.startsWith('machine-dropzone:'))`),
    tellWhatIsDone: (): Promise<void> => tab.evaluate('tellWhatIsDone()'),
    reload: async () => void (await tab.reload()),
    remount: (delay: number): Promise<void> => tab.evaluate(`remount(${delay})`),
    openOtherTab,
    pickInOtherTab: async (file: PlannedFile) => pickIn(await openOtherTab(), [file]),
    /** The person goes on in the other tab. */
    async closeTab(): Promise<void> {
      const closing = tab
      tab = await openOtherTab()
      otherTab = undefined
      await closing.close()
    },
    setOffline: (isOffline: boolean) => context.setOffline(isOffline),
    problems: () => problemsByTab.flat(),
  }
}
